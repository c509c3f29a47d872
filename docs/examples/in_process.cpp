// Reduces a C function against a predicate in this process.
#include <whittle/whittle.h>

#include <iostream>

int main() {
  const std::string program = R"(
int scale(int value, int steps) {
  int total = 0;
  for (int i = 0; i < steps; i++) {
    total += value / 0;
  }
  return total;
}
)";
  whittle::Options options;
  options.language = "c";
  const auto dividesByZero = [](const std::string& text) {
    return text.find("value / 0") != std::string::npos;
  };
  try {
    const whittle::Result result = whittle::reduce(program, dividesByZero, options);
    std::cout << result.text << result.tokensBefore << " tokens became " << result.tokensAfter << " in "
              << result.tests << " tests\n";
    return result.tokensAfter < result.tokensBefore ? 0 : 1;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}

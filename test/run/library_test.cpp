#include <random>

#include "sandbox.h"
#include "whittle/whittle.h"

using namespace whittle;
using namespace whittle::testing;

TEST_CASE("the library keeps the bug under a predicate that is declared flaky") {
  std::string input;
  for (int line = 0; line < 40; ++line) input += line == 17 ? "a needle here\n" : "only hay here\n";
  for (uint32_t seed = 0; seed < 20; ++seed) {
    std::mt19937 random(seed);
    uint64_t calls = 0;
    const auto errsBothWays = [&](const std::string& text) {
      ++calls;
      return random() % 100 < (holds(text, "needle") ? 50U : 5U);
    };
    const Result result = reduce(input, errsBothWays, {.flaky = true});
    CAPTURE(seed);
    CHECK_HOLDS(result.text, "needle");
    CHECK(result.tokensAfter <= 3);  // of 120; up to one gain in ten is missed by design
    CHECK(result.tests == calls);
  }
  const auto never = [](const std::string&) { return false; };
  CHECK_THROWS_WITH(reduce(input, never, {.flaky = true}), "the input is not interesting");
}

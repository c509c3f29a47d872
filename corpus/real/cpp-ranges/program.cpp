#include <ranges>
#include <vector>

int main() {
  std::vector<int> numbers{1, 2, 3, 4};
  int sum = 0;
  for (int even : numbers | std::views::filter([](int n) { return n % 2 == 0; })) sum += even;
  return sum;
}

#include <optional>

struct Range { long low, high; };

long width() {
  std::optional<Range> range;
  range.emplace(1, 9);
  return range->high - range->low;
}

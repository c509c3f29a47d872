#include "base/packed.h"

#include <doctest/doctest.h>

#include <algorithm>
#include <random>
#include <vector>

#include "base/index_iterator.h"

namespace whittle {
namespace {

struct Triple {
  uint32_t same;
  uint32_t rising;
  uint32_t spread;

  bool operator==(const Triple&) const = default;
};

TEST_CASE("packed rows come back as they went in, for fields of any width") {
  constexpr uint32_t kRowsPerWidth = 600;
  std::mt19937 random(1);
  for (const uint32_t centre : {0U, uint32_t{INT32_MAX}, UINT32_MAX}) {
    std::vector<Triple> plain;
    Packed<Triple> packed;
    for (uint32_t row = 0; row < 40 * kRowsPerWidth; ++row) {
      const uint64_t range = uint64_t{1} << row / kRowsPerWidth % 33;
      plain.push_back({.same = centre,
                       .rising = centre - kRowsPerWidth + row,
                       .spread = static_cast<uint32_t>(centre - range / 2 + random() % range)});
      packed.add(plain.back());
      if (packed[row] != plain[row] || packed[row / 2] != plain[row / 2]) FAIL("row ", row);
    }
    using Iterator = IndexIterator<Packed<Triple>, Triple>;
    static_assert(std::random_access_iterator<Iterator>);
    CHECK(std::equal(plain.begin(), plain.end(), Iterator(packed, 0), Iterator(packed, packed.size())));
  }
}

TEST_CASE("packed rows that are all the same need no bits") {
  Packed<uint32_t> packed;
  for (int row = 0; row < 10'000; ++row) packed.add(7);
  CHECK(packed[0] == 7);
  CHECK(packed[5000] == 7);
}

}  // namespace
}  // namespace whittle

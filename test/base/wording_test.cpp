#include "base/wording.h"

#include <doctest/doctest.h>

using namespace whittle;

TEST_CASE("figures are worded for people") {
  CHECK(grouped(-1234567) == "-1,234,567");
  CHECK(grouped(-123) == "-123");
  CHECK(counted(1, "test") == "1 test");
  CHECK(shownDuration(187) == "3 min 07 s");
  CHECK(shownDuration(7500) == "2 h 05 min");
  CHECK(shareRemoved(100000, 1) == "99.9%");
  CHECK(shareRemoved(0, 0) == "0.0%");
  CHECK(printable("a\033\351\n") == "a\\x1b\303\251\n");
}

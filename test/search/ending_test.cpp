#include <utility>

#include "fixtures.h"

using namespace whittle;
using namespace whittle::testing;

TEST_CASE("a second run on a result gains nothing") {
  uint64_t seed = 300;
  for (const Sample& sample : samples()) {
    for (const uint64_t oneIn : {3, 8, 20}) {
      const Predicate interesting = erratic(++seed, oneIn);
      const std::string result = reduceTree(parsed(sample.language, sample.text), interesting).text;
      INFO(sample.language, ", seed ", seed);
      CHECK(reduceTree(parsed(sample.language, result), interesting).text == result);
    }
  }
}

TEST_CASE("a detour leads out of a dead end, and the saved file never grows") {
  // No edit of the first text gives the third, but one of the second does.
  const std::set<std::string> passing = {"intf(){a();b();c();}", "intf(){b();a();c();}", "intf(){b();a();}"};
  const Predicate interesting = [&](const std::string& text) { return passing.contains(squeezed(text)); };
  const TreePtr start = parsed("c", "int f() { a(); b(); c(); }");
  Size saved = start->size;
  const auto watch = [&](const Step& step) {
    if (step.gained) CHECK((step.tree->size <= std::exchange(saved, step.tree->size)));
  };
  StrategyOptions options{.effort = Effort::Thorough};
  CHECK(squeezed(reduceTree(start, interesting, options, 1, watch).text) == "intf(){b();a();}");
  options.without = {"detours"};
  CHECK(squeezed(reduceTree(start, interesting, options).text) == "intf(){a();b();c();}");
}

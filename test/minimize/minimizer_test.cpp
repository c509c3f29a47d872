#include "minimize/minimizer.h"

#include <doctest/doctest.h>

#include <algorithm>
#include <functional>
#include <numeric>
#include <random>
#include <set>

#include "base/digest.h"

using namespace whittle;

namespace {

using Predicate = std::function<bool(const Elements&)>;

constexpr MinimizerKind kKinds[] = {MinimizerKind::Ddmin, MinimizerKind::Wddmin, MinimizerKind::ProbDd,
                                    MinimizerKind::WProbDd, MinimizerKind::Cdd};

struct Run {
  Elements kept;
  size_t tests;
};

Elements without(const Elements& list, const Elements& deleted) {
  Elements rest;
  std::set_difference(list.begin(), list.end(), deleted.begin(), deleted.end(), std::back_inserter(rest));
  return rest;
}

Run finish(Minimizer& minimizer, const Predicate& interesting) {
  std::set<Elements> tested;
  while (const auto deleted = minimizer.next()) {
    const Elements candidate = without(minimizer.kept(), *deleted);
    tested.insert(candidate);
    minimizer.report(interesting(candidate));
  }
  return {minimizer.kept(), tested.size()};
}

Predicate needs(const Elements& needed) {
  return [needed](const Elements& list) {
    return std::includes(list.begin(), list.end(), needed.begin(), needed.end());
  };
}

Run workedExample(MinimizerKind kind, uint64_t seed = 0) {
  return finish(*makeMinimizer({kind, seed, 0.2}, {5, 8, 7, 7, 8, 16, 25, 6}, false), needs({0, 2, 5, 6, 7}));
}

}  // namespace

TEST_CASE("the paper's worked example") {
  for (const MinimizerKind kind : kKinds) CHECK(workedExample(kind).kept == Elements{0, 2, 5, 6, 7});
  CHECK(workedExample(MinimizerKind::Ddmin).tests == 30);
  CHECK(workedExample(MinimizerKind::Wddmin).tests == 26);
  CHECK(workedExample(MinimizerKind::WProbDd).tests == 11);
}

TEST_CASE("CDD sweeps each size once, and the sizes fall as its probability grows") {
  const auto minimizer = makeMinimizer({.kind = MinimizerKind::Cdd}, Weights(12, 1), false);
  std::vector<size_t> sizes;
  for (; const auto deleted = minimizer->next(); minimizer->report(false)) sizes.push_back(deleted->size());
  // p is 0.1, 0.158, 0.250, 0.396 and 0.626.
  std::vector<size_t> expected{10, 2, 6, 6, 3, 3, 3, 3, 2, 2, 2, 2, 2, 2};
  expected.insert(expected.end(), 12, 1);
  CHECK(sizes == expected);
}

TEST_CASE("the seed breaks ties: elements 3 and 4 weigh the same, and the other order saves a test") {
  std::set<size_t> counts;
  for (uint64_t seed = 0; seed < 20; ++seed) counts.insert(workedExample(MinimizerKind::WProbDd, seed).tests);
  CHECK(counts == std::set<size_t>{10, 11});
}

TEST_CASE("ddmin and Wddmin end 1-minimal under any predicate") {
  std::mt19937 random(7);
  for (uint64_t round = 0; round < 600; ++round) {
    Weights weights(1 + random() % 24);
    for (uint64_t& weight : weights) weight = random() % 30;
    const Predicate erratic = [&](const Elements& list) {
      return list.size() == weights.size() ||
             std::accumulate(list.begin(), list.end(), mix(round, 9), mix) % 5 == 0;
    };
    const Run run = finish(*makeMinimizer({kKinds[round % 2]}, weights, true), erratic);
    REQUIRE(erratic(run.kept));
    for (const uint32_t element : run.kept) REQUIRE_FALSE(erratic(without(run.kept, {element})));
  }
}

TEST_CASE("long and weightless lists end at the needed elements") {
  for (const MinimizerKind kind : kKinds) {
    for (const uint64_t weight : {0, 3}) {
      CHECK(finish(*makeMinimizer({kind}, Weights(2000, weight), true), needs({17, 1999})).kept ==
            Elements{17, 1999});
    }
  }
}

TEST_CASE("the last element goes only where the list may be empty") {
  for (const MinimizerKind kind : kKinds) {
    CHECK(finish(*makeMinimizer({kind}, {1, 2, 3}, true), needs({})).kept.empty());
    CHECK(finish(*makeMinimizer({kind}, {1, 2, 3}, false), needs({})).kept.size() == 1);
    CHECK(finish(*makeMinimizer({kind}, {}, true), needs({})).tests == 0);
  }
}

TEST_CASE("a copy runs on without touching its original") {
  for (const MinimizerKind kind : kKinds) {
    const auto original = makeMinimizer({kind, 5}, Weights(40, 2), true);
    const Run copied = finish(*original->clone(), needs({3, 30}));
    CHECK(original->kept().size() == 40);
    CHECK(finish(*original, needs({3, 30})).tests == copied.tests);
  }
}

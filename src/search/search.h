#pragma once

#include <cstdint>
#include <functional>
#include <string_view>

#include "search/branch.h"
#include "search/tester.h"
#include "tree/tree.h"

namespace whittle::inline search {

/// One candidate that the strategy asked about. Steps come in the same order for any number of slots.
struct Step {
  std::string_view pass;
  std::string_view detail;  // what was tried, for a trace
  size_t bytes = 0;         // of the request
  bool interesting = false;
  bool gained = false;  // an interesting request of a round may have to wait for the others
  bool cached = false;  // known from an earlier step or run: no test was needed
  TestId test = 0;      // the test that decided it, unless cached
  double chance = 0;    // of being interesting, as the strategy saw it
  // The best file after this step; it has changed if `gained`.
  const Tree* tree = nullptr;
  bool invalid = false;
  std::string_view error;  // the first, if the test has shown any
};

struct SearchHooks {
  std::function<void(const Step&)> onStep;
  /// Each finished test, speculative ones too, as it enters the cache.
  std::function<void(const Digest&, const Verdict&)> onOutcome;
  /// Asked between steps, so that a stretch of cache hits can be stopped too.
  std::function<bool()> shouldStop;
};

struct SearchOptions {
  StrategyOptions strategy;
  uint64_t maxTests = UINT64_MAX;  // of steps that were not cached
  uint64_t cacheSalt = 0;          // stands for all else that a test sees, such as other files
};

enum class SearchEnd { Finished, TestLimit, Stopped };

struct SearchResult {
  TreePtr tree;  // its text is the start's, or one that passed
  SearchEnd end = SearchEnd::Finished;
};

/// Reduces `start`, which must be interesting. No test is left running when it returns or throws.
SearchResult runSearch(TreePtr start, const SearchOptions& options, Tester& tester, OutcomeCache& cache,
                       const SearchHooks& hooks = {});

}  // namespace whittle::inline search

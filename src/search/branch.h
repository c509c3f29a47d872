#pragma once

#include <array>
#include <unordered_map>

#include "base/outcome_cache.h"
#include "search/strategy.h"

namespace whittle::inline search {

/// A strategy that waits for one outcome, and its copies that have assumed either.
struct Branch {
  Branch(std::unique_ptr<Strategy> waiting, uint64_t cacheSalt);

  /// The copy that has assumed this outcome.
  Branch& assume(bool interesting);
  /// The outcome that is known, or that the way to this branch has assumed.
  std::optional<bool> outcome(const OutcomeCache& cache) const;

  std::unique_ptr<Strategy> strategy;
  uint64_t salt;
  std::optional<TestRequest> request;  // none when the strategy is done
  Digest digest;
  std::vector<ListOutcome> lists;
  std::vector<Digest> prospects;  // those that have been wanted
  const Branch* parent = nullptr;
  std::array<std::unique_ptr<Branch>, 2> after;  // by outcome
};

}  // namespace whittle::inline search

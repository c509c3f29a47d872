#pragma once

#include <array>
#include <unordered_map>

#include "base/verdict.h"
#include "search/strategy.h"

namespace whittle::inline search {

/// A strategy that waits for one outcome, and its copies that have assumed either.
struct Branch {
  Branch(std::unique_ptr<Strategy> waiting, uint64_t cacheSalt);

  /// The copy that has assumed this verdict. It takes the place of one that has assumed other errors.
  Branch& assume(const Verdict& verdict);
  /// The verdict that is known, or that the way to this branch has assumed. Null if there is none.
  const Verdict* verdict(const OutcomeCache& cache) const;
  /// Drops the copies that have assumed anything else.
  void keepOnly(const Verdict& known);

  std::unique_ptr<Strategy> strategy;
  uint64_t salt;
  std::optional<TestRequest> request;  // none when the strategy is done
  Digest digest;
  std::vector<ListOutcome> lists;
  std::vector<Digest> prospects;  // those that have been wanted
  const Branch* parent = nullptr;
  Verdict assumed;                               // of the parent's request
  std::array<std::unique_ptr<Branch>, 2> after;  // by whether it is interesting
};

}  // namespace whittle::inline search

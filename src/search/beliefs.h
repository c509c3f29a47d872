#pragma once

#include "search/candidate.h"

namespace whittle::inline search {

/// All that outcomes have taught.
struct Beliefs {
  Beliefs(size_t tokens, const StrategyOptions& options);

  Outlook outlookOf(const Candidate& candidate) const;
  void learn(const Candidate& candidate, bool interesting);
  /// Follows a gain into its tree.
  void follow(const Tree& from, const Tree& to);

  Suspicion suspicion;
  Experience experience;
  bool suspects;
  uint64_t outcomes = 0;
};

}  // namespace whittle::inline search

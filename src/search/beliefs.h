#pragma once

#include "search/blame.h"

namespace whittle::inline search {

/// All that outcomes have taught.
struct Beliefs {
  Beliefs(size_t tokens, const StrategyOptions& options);

  Outlook outlookOf(const Candidate& candidate) const;
  /// From an outcome that says no more than this.
  void learn(const Candidate& candidate, bool interesting);
  /// An invalid candidate teaches about its edits, and a valid one about the bug.
  void learn(const Candidate& candidate, const Verdict& verdict, std::span<const ErrorSite> errors);
  /// Follows a gain into its tree.
  void follow(const Tree& from, const Tree& to);

  /// The share of invalid candidates whose test shows no error.
  double silence() const;
  /// Whether the test has refused every file that does not parse, and enough of them.
  bool needsSyntax() const { return !brokenHasPassed && brokenTests >= model::kSyntaxTests; }

  Suspicion suspicion;
  Experience experience;
  bool suspects;
  uint64_t outcomes = 0;
  double shownInvalid = 0;
  double hiddenInvalid = 0;  // expected
  uint32_t brokenTests = 0;
  bool brokenHasPassed = false;

 private:
  /// Returns the chance that the candidate was invalid.
  double failed(const Candidate& candidate, double silence);
};

}  // namespace whittle::inline search

#pragma once

#include "search/blame.h"
#include "search/calibration.h"
#include "search/focus.h"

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
  /// Follows the same text into another tree.
  void followTokens(const Tree& from, const Tree& to);

  /// The share of invalid candidates whose test shows no error.
  double silence() const;
  /// Whether the candidate has a flaw that this test has refused so often that it need not be asked.
  bool foreseesFailure(const Candidate& candidate, double chance, Effort effort) const;

  Suspicion suspicion;
  Focus focus;
  Experience experience;
  bool suspects;
  bool focuses;
  uint64_t outcomes = 0;
  double shownInvalid = 0;
  double hiddenInvalid = 0;  // expected
  FlawRecord flaws;
  Calibration calibration;

 private:
  void calibrate(const Candidate& candidate, bool passed);
  /// Learns from a single edit that the clues spoke against.
  void noteIfDoubted(const Candidate& candidate, bool passed, double validity);
  /// Returns the chance that the candidate was invalid.
  double failed(const Candidate& candidate, double silence);
};

}  // namespace whittle::inline search

#pragma once

#include <deque>

#include "search/choice.h"

namespace whittle::inline search {

/// The tests of a round: each is the best if those before it end as is likeliest. They are worked out
/// when they are first asked for, and depend on no real outcome, so copies of a strategy share them.
class Plan {
 public:
  Plan(std::shared_ptr<const ProposalSet> proposalSet, Beliefs beliefs, const StrategyOptions& options);

  /// Null after the last.
  const Candidate* candidate(size_t index);
  /// Stands in place of candidates if the minimizer works through a list by itself.
  const Choice& list() const { return list_; }
  const Anchors& anchors() const { return anchors_; }
  bool isEmpty() const { return candidates_.empty() && list_.candidates.empty(); }

  /// The score that a candidate must beat once this one has passed, since the smaller file offers new edits.
  double barAfter(const Candidate& winner) const {
    return winner.scoreAt(1) / options_.width *
           (proposalSet_->worth > model::kLargeFile ? model::kBarIfLarge : 1);
  }

 private:
  void extend();
  bool suitsGrain(const Choice& choice) const;
  /// From the shortlist, or else from all proposals, or else at a finer grain.
  Choice chooseWidening();

  std::shared_ptr<const ProposalSet> proposalSet_;
  const StrategyOptions& options_;
  std::deque<Candidate> candidates_;
  std::vector<OccupiedRanges> rangesOf_;   // by candidate
  std::optional<ProposalPool> shortlist_;  // so that a large pool is weighed once a round
  Choice list_;
  Anchors anchors_;  // as they were for the first candidate
  bool isWhole_ = false;
  // If the candidates end as is likeliest:
  Beliefs beliefs_;
  OccupiedRanges occupied_;
  double bar_ = 0;
};

}  // namespace whittle::inline search

#pragma once

#include <deque>

#include "search/choice.h"

namespace whittle {

/// The tests of a round: each is the best if those before it end as is likeliest. They are worked out
/// when they are first asked for, and depend on no real outcome, so copies of a strategy share them.
class Plan {
 public:
  Plan(std::shared_ptr<const Agenda> agenda, Beliefs beliefs, const StrategyOptions& options);

  /// Null after the last.
  const Trial* trial(size_t index);
  /// Stands in place of trials if the minimizer works through a list by itself.
  const Choice& list() const { return list_; }
  bool isEmpty() const { return trials_.empty() && list_.trials.empty(); }

  /// The score that a trial must beat once this one has passed, since the smaller file offers new edits.
  double barAfter(const Trial& winner) const { return winner.scoreAt(1) / options_.width; }

 private:
  void extend();
  bool suitsGrain(const Choice& choice) const;
  /// From the shortlist, or else from all moves, or else at a finer grain.
  Choice chooseWidening();

  std::shared_ptr<const Agenda> agenda_;
  const StrategyOptions& options_;
  std::deque<Trial> trials_;
  std::vector<Claims> claimsOf_;    // by trial
  std::optional<Field> shortlist_;  // so that a large field is weighed once a round
  Choice list_;
  bool isWhole_ = false;
  // If the trials end as is likeliest:
  Beliefs beliefs_;
  Claims claims_;
  double bar_ = 0;
};

}  // namespace whittle

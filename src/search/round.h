#pragma once

#include "base/cloned.h"
#include "search/trial.h"

namespace whittle {

/// Tests each trial of a plan against the same file, and then the winners together. If they fail
/// together, a minimizer settles which go. A copyable step machine, like a strategy.
class Round {
 public:
  Round(std::shared_ptr<const Plan> plan, std::shared_ptr<const StrategyOptions> options);

  /// Nothing when the round is over.
  std::optional<Candidate> next();
  std::vector<std::function<Candidate()>> followers() const;
  /// True if the round has a better edit than before.
  bool report(bool interesting);

  const Plan& plan() const { return *plan_; }
  /// Whether the trial is part of the best edit.
  bool isTaken(size_t trial) const { return taken_[trial]; }
  /// Whether it has failed, alone or beside those that are taken. A winner may be left as neither.
  bool isRefused(size_t trial) const { return refused_[trial]; }
  /// Null while nothing has passed.
  const std::shared_ptr<const Trial>& best() const { return best_; }

 private:
  std::shared_ptr<const Trial> joined(const Elements& waiting) const;
  void startMinimizer();

  std::shared_ptr<const Plan> plan_;
  std::shared_ptr<const StrategyOptions> options_;
  size_t tested_ = 0;  // trials, each by itself
  std::vector<bool> taken_;
  std::vector<bool> refused_;
  std::vector<size_t> waiting_;  // winners after the first
  Cloned<Minimizer> minimizer_;  // over those
  Elements offered_;
  unsigned conflicts_ = 0;
  std::shared_ptr<const Trial> offer_;
  std::shared_ptr<const Trial> best_;
};

}  // namespace whittle

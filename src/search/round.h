#pragma once

#include "search/plan.h"
#include "search/settlement.h"

namespace whittle {

/// Tests the trials of a plan against the same file, but for those that a winner has made needless, and
/// then settles the winners. A copyable step machine, like a strategy.
class Round {
 public:
  Round(std::shared_ptr<Plan> plan, std::shared_ptr<const Beliefs> beliefs, const StrategyOptions& options);

  /// Nothing when the round is over.
  std::optional<Candidate> next();
  void showProspects(const ProspectViewer& view) const;
  /// True if the round has a better edit than before.
  bool report(bool interesting);

  /// Null while nothing has passed.
  const std::shared_ptr<const Trial>& best() const { return best_; }
  /// That of the last trial tested, which has the finest grain.
  const std::shared_ptr<const Agenda>& agenda() const { return asked_->agenda; }
  /// With all that the round has taught.
  Beliefs beliefs() const;

 private:
  /// Null from the first trial on that is below the bar.
  const Trial* planned(size_t index) const;
  /// What it gains beyond the winners that it would push out.
  double gainOf(const Trial& trial) const;
  std::optional<Candidate> nextTrial();
  bool admit(const Trial& winner);

  std::shared_ptr<Plan> plan_;
  const StrategyOptions* options_;
  std::shared_ptr<const Beliefs> beliefs_;
  size_t turn_ = 0;
  const Trial* asked_ = nullptr;
  std::vector<const Trial*> winners_;  // no two are rivals; the best is first
  double bar_ = 0;
  std::optional<Settlement> settlement_;
  std::shared_ptr<const Trial> offer_;  // the settlement's
  std::shared_ptr<const Trial> best_;
};

}  // namespace whittle

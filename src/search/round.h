#pragma once

#include "search/combiner.h"
#include "search/plan.h"

namespace whittle::inline search {

/// Tests the candidates of a plan against the same file, but for those that a winner has made needless, and
/// then settles the winners. A copyable step machine, like a strategy.
class Round {
 public:
  Round(std::shared_ptr<Plan> plan, std::shared_ptr<const Beliefs> beliefs, const StrategyOptions& options);

  /// Nothing when the round is over.
  std::optional<TestRequest> next();
  void showProspects(const ProspectViewer& view) const;
  /// True if the round has a better edit than before.
  bool report(const Verdict& verdict);

  /// Null while nothing has passed.
  const std::shared_ptr<const Candidate>& best() const { return best_; }
  /// That of the last candidate tested, which has the finest grain.
  const std::shared_ptr<const ProposalSet>& proposalSet() const { return asked_->proposalSet; }
  /// With all that the round has taught.
  Beliefs beliefs() const;

 private:
  /// Null from the first candidate on that is below the bar.
  const Candidate* planned(size_t index) const;
  /// What it gains beyond the winners that it would push out.
  double gainOf(const Candidate& candidate) const;
  bool foreseesFailure(const Candidate& candidate, double chance) const;
  /// Its chance by all outcomes so far, or 0 if they have made it needless.
  double chanceNow(const Candidate& candidate) const;
  /// Sets `asked_` to the next planned candidate or to a follow-up, whichever is better.
  std::optional<TestRequest> nextCandidate();
  void learn(const Verdict& verdict);
  bool admit(const std::shared_ptr<const Candidate>& winner);

  std::shared_ptr<Plan> plan_;
  const StrategyOptions* options_;
  std::shared_ptr<const Beliefs> beliefs_;
  size_t turn_ = 0;
  std::shared_ptr<const Candidate> asked_;
  bool hasAsked_ = false;
  std::vector<std::shared_ptr<const Candidate>> followUps_;  // yet to be asked
  std::vector<std::shared_ptr<const Candidate>> admitted_;   // keeps the winners alive
  std::vector<const Candidate*> winners_;                    // no two are rivals; the best is first
  double bar_ = 0;
  std::optional<Combiner> combiner_;
  std::shared_ptr<const Candidate> offer_;  // the combiner's
  std::shared_ptr<const Candidate> best_;
};

}  // namespace whittle::inline search

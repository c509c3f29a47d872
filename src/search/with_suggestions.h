#pragma once

#include "base/cloned.h"
#include "search/suggestion_turn.h"

namespace whittle::inline search {

/// Another strategy, taking turns with the passes of the user's own. They are asked at the start, whenever
/// the text has halved, when the strategy is done, and again after each turn that gained.
class WithSuggestions final : public Strategy {
 public:
  WithSuggestions(TreePtr start, StrategyOptions options);

  std::unique_ptr<Strategy> clone() const override { return std::make_unique<WithSuggestions>(*this); }
  std::optional<TestRequest> next() override;
  void showProspects(const ProspectViewer& view) const override;
  void report(const Verdict& verdict) override;
  const TreePtr& tree() const override { return turn_ ? turn_->tree() : inner_->tree(); }
  std::vector<ListOutcome> takeLists() override { return inner_->takeLists(); }
  bool goOn() override;

 private:
  std::shared_ptr<const StrategyOptions> options_;  // of the inner strategy
  Suggest suggest_;
  Cloned<Strategy> inner_;
  bool innerIsDone_ = false;
  std::optional<SuggestionTurn> turn_;
  SuggestionTurn::Failures failures_;
  TreePtr asked_;  // the last tree that the passes saw
  std::shared_ptr<const std::vector<Suggestion>> answers_;
};

}  // namespace whittle::inline search

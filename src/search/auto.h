#pragma once

#include "search/round.h"
#include "search/strategy.h"

namespace whittle::inline search {

/// The default strategy. Round after round it tests the edits that promise most, from all passes and the
/// whole tree, and learns from the outcomes. See docs/strategy.md.
class Auto final : public Strategy {
 public:
  Auto(TreePtr start, const StrategyOptions& options);

  std::unique_ptr<Strategy> clone() const override { return std::make_unique<Auto>(*this); }
  std::optional<TestRequest> next() override;
  void showProspects(const ProspectViewer& view) const override;
  void report(const Verdict& verdict) override;
  const TreePtr& tree() const override;
  bool moveTo(const TreePtr& smaller) override;

 private:
  uint32_t grain() const;
  bool startRound();
  void endRound();
  std::optional<TestRequest> nextLayout();

  std::shared_ptr<const StrategyOptions> options_;
  mutable TreePtr tree_;  // null until the round's best edit is applied, which a guess may never need
  uint64_t parsedAt_;     // the token count at the last parse
  uint64_t grains_ = model::kFirstGrains;
  std::shared_ptr<const Beliefs> beliefs_;
  std::shared_ptr<const ProposalSet> proposalSet_;
  std::optional<Round> round_;
  std::optional<std::vector<std::string>> layouts_;  // yet to try
};

}  // namespace whittle::inline search

#pragma once

#include "search/round.h"
#include "search/strategy.h"

namespace whittle::inline search {

/// Round after round it tests the edits that promise most, from all passes and the whole tree, and learns
/// from the outcomes, until no edit is worth a test. A copyable step machine, like a strategy.
class Descent {
 public:
  Descent(TreePtr start, std::shared_ptr<const StrategyOptions> options);

  /// Nothing when done.
  std::optional<TestRequest> next();
  void showProspects(const ProspectViewer& view) const;
  void report(const Verdict& verdict);
  const TreePtr& tree() const;
  /// Goes on from another tree that has passed, and keeps what it has learnt.
  void moveTo(const TreePtr& other, bool isDetour = false);

 private:
  enum class Layout : uint8_t { NotTried, TriedWhenSmall, TriedAtEnd };

  uint32_t grain() const;
  bool startRound();
  void endRound();
  void offerLayouts(Layout stage);

  std::shared_ptr<const StrategyOptions> options_;
  mutable TreePtr tree_;  // null until the round's best edit is applied, which a guess may never need
  uint64_t parsedAt_;     // the token count at the last parse
  uint64_t grains_ = model::kFirstGrains;
  std::shared_ptr<const Beliefs> beliefs_;
  std::shared_ptr<const ProposalSet> proposalSet_;
  std::optional<Round> round_;
  Layout layout_ = Layout::NotTried;
  std::vector<std::string> layouts_;  // yet to try
};

}  // namespace whittle::inline search

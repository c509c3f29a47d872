#pragma once

#include <vector>

#include "base/cloned.h"
#include "search/strategy.h"
#include "tree/edit.h"

namespace whittle::inline search {

/// What the strategies from the papers share: rounds to a fixpoint, each made of minimizer runs and
/// single edits. A round first deals with comments, which no node covers.
class PaperStrategy : public Strategy {
 public:
  std::optional<TestRequest> next() final;
  void report(const Verdict& verdict) final;
  const TreePtr& tree() const final { return tree_; }
  std::vector<ListOutcome> takeLists() final { return std::move(lists_); }

 protected:
  PaperStrategy(TreePtr start, const StrategyOptions& options);

  virtual void startRound() = 0;
  /// Calls `minimize` or `offer`, or just moves on. False when the round is over.
  virtual bool advance() = 0;
  /// The edit that takes these nodes of a minimized list away.
  virtual Edit removal(const std::vector<NodeIndex>& nodes) const { return {.deletions = nodes}; }
  /// An edit was accepted, and `moved` has each old node's new index.
  virtual void accepted(const std::vector<NodeIndex>& moved) = 0;

  void minimize(std::vector<NodeIndex> nodes, bool mayEmpty);
  void offer(const Hoist& hoist) { hoist_ = hoist; }

 private:
  enum class Phase { AllComments, SomeComments, Nodes, Done };

  std::optional<TestRequest> nextOfList();
  Edit commentRemoval(const Elements& comments) const;
  TestRequest propose(Edit edit, std::string_view pass);

  TreePtr tree_;
  MinimizerOptions minimizerOptions_;
  bool fixpoint_;
  bool logsLists_;
  Phase phase_ = Phase::AllComments;
  bool gained_ = false;
  Cloned<Minimizer> minimizer_;
  std::vector<NodeIndex> items_;  // what the minimizer's elements stand for: nodes, or comments by origin
  Weights weights_;
  std::optional<Hoist> hoist_;
  Edit pending_;
  double recentSuccess_ = 0.3;
  std::vector<ListOutcome> lists_;
};

}  // namespace whittle::inline search

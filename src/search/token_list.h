#pragma once

#include <utility>

#include "search/paper_strategy.h"

namespace whittle::inline search {

/// Plain delta debugging: all tokens are one list, whatever the grammar says.
class TokenList final : public PaperStrategy {
 public:
  TokenList(TreePtr start, const StrategyOptions& options) : PaperStrategy(std::move(start), options) {}

  std::unique_ptr<Strategy> clone() const override { return std::make_unique<TokenList>(*this); }

 private:
  void startRound() override { started_ = false; }
  void accepted(const std::vector<NodeIndex>& /*moved*/) override {}

  bool advance() override {
    if (std::exchange(started_, true)) return false;
    std::vector<NodeIndex> leaves;
    for (NodeIndex node = 0; node < tree()->nodes.size(); ++node) {
      if (tree()->nodes[node].kind == NodeKind::Leaf && tree()->nodes[node].weight > 0)
        leaves.push_back(node);
    }
    minimize(std::move(leaves), true);
    return true;
  }

  Edit removal(const std::vector<NodeIndex>& nodes) const override {
    Edit edit;
    for (const NodeIndex node : nodes)
      edit.rewrites.push_back({tree()->nodes[node].first, tree()->nodes[node].last});
    return edit;
  }

  bool started_ = false;
};

}  // namespace whittle::inline search

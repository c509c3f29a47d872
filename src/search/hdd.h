#pragma once

#include "search/paper_strategy.h"

namespace whittle::inline search {

/// Hierarchical delta debugging (Misherghi and Su, ICSE 2006): each level of the tree is one list.
class Hdd final : public PaperStrategy {
 public:
  Hdd(TreePtr start, const StrategyOptions& options) : PaperStrategy(std::move(start), options) {}

  std::unique_ptr<Strategy> clone() const override { return std::make_unique<Hdd>(*this); }

 private:
  void startRound() override { level_ = {0}; }
  bool advance() override;
  Edit removal(const std::vector<NodeIndex>& nodes) const override;
  void accepted(const std::vector<NodeIndex>& moved) override;

  std::vector<NodeIndex> level_;
};

}  // namespace whittle::inline search

#pragma once

#include "search/paper_strategy.h"

namespace whittle::inline search {

/// Perses (Sun et al., ICSE 2018): the heaviest node first; minimize lists, and hoist into other nodes.
class Perses final : public PaperStrategy {
 public:
  Perses(TreePtr start, const StrategyOptions& options) : PaperStrategy(std::move(start), options) {}

  std::unique_ptr<Strategy> clone() const override { return std::make_unique<Perses>(*this); }

 private:
  void startRound() override { enqueue(0); }
  bool advance() override;
  void accepted(const std::vector<NodeIndex>& moved) override;
  void enqueue(NodeIndex node);
  void visit(NodeIndex node);

  struct Queued {
    uint32_t weight;
    NodeIndex node;

    bool operator<(const Queued& other) const {
      return weight != other.weight ? weight < other.weight : node > other.node;
    }
  };

  std::vector<Queued> queue_;  // a heap
  NodeIndex current_ = kNoNode;
  std::vector<Hoist> hoists_;          // yet to try, the lightest last
  std::vector<NodeIndex> successors_;  // to queue if the offered hoist is accepted
};

}  // namespace whittle::inline search

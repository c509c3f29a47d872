#include "search/perses.h"

#include <algorithm>

#include "tree/hoisting.h"

namespace whittle::inline search {
namespace {

constexpr int kHoistDepth = 4;

}  // namespace

void Perses::enqueue(NodeIndex node) {
  if (node == kNoNode || tree()->nodes[node].kind == NodeKind::Leaf) return;
  queue_.push_back({tree()->nodes[node].weight, node});
  std::push_heap(queue_.begin(), queue_.end());
}

void Perses::visit(NodeIndex node) {
  const Nodes& nodes = tree()->nodes;
  current_ = node;
  if (nodes[node].isList()) return minimize(tree()->childrenOf(node), nodes[node].kind != NodeKind::Plus);
  hoists_ = nearestHoists(*tree(), node, kHoistDepth);
  std::stable_sort(hoists_.begin(), hoists_.end(), [&](const Hoist& a, const Hoist& b) {
    return nodes[a.descendant].weight > nodes[b.descendant].weight;
  });
}

bool Perses::advance() {
  successors_.clear();
  if (!hoists_.empty()) {
    const Hoist hoist = hoists_.back();
    hoists_.pop_back();
    successors_ = hoist.splice ? tree()->childrenOf(hoist.descendant) : std::vector{hoist.descendant};
    offer(hoist);
    return true;
  }
  if (current_ != kNoNode) {
    for (const NodeIndex child : tree()->childrenOf(current_)) enqueue(child);
  }
  current_ = kNoNode;
  if (queue_.empty()) return false;
  std::pop_heap(queue_.begin(), queue_.end());
  const NodeIndex node = queue_.back().node;
  queue_.pop_back();
  visit(node);
  return true;
}

void Perses::accepted(const std::vector<NodeIndex>& moved) {
  // Queued nodes lie outside the edit, so they all survive, and in the same order.
  for (Queued& queued : queue_) queued.node = moved[queued.node];
  current_ = successors_.empty() ? moved[current_] : kNoNode;
  hoists_.clear();
  for (const NodeIndex successor : successors_) enqueue(moved[successor]);
}

}  // namespace whittle::inline search

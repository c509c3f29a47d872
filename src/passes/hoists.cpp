#include <algorithm>
#include <unordered_map>

#include "passes/passes.h"
#include "tree/hoisting.h"

namespace whittle::inline passes {
namespace {

constexpr Variant kNear{"near", Odds::Likely};
constexpr Variant kSplice{"splice", Odds::Likely};
constexpr Variant kDeep{"deep", Odds::Likely};
constexpr Variant kUnlike{"unlike", Odds::Doubtful};
constexpr Variant kOutOfBrackets{"out of brackets", Odds::Likely, Loss::Little};
constexpr Variant kLoneToken{"lone token", Odds::Likely};

/// Whether the descendant is the same kind of thing as the node. A permissive grammar allows more.
bool isAlike(const Tree& tree, const Hoist& hoist) {
  const Symbol slot = tree.nodes[hoist.descendant].slot;
  return hoist.splice || tree.language->derives(slot, tree.nodes[hoist.node].symbol);
}

const Variant& variantOf(const Scope& scope, const Hoist& hoist) {
  if (!isAlike(scope.tree, hoist)) return kUnlike;
  // Brackets alone are seldom what a test needs, however suspect their neighbours are.
  const Node& node = scope.tree.nodes[hoist.node];
  const bool onlyBrackets = node.weight == scope.tree.nodes[hoist.descendant].weight + 2 &&
                            scope.outline.partnerOf(node.first) == node.last - 1;
  return onlyBrackets ? kOutOfBrackets : hoist.splice ? kSplice : kNear;
}

/// By the suspicion of what they keep, and then by its weight.
std::vector<Hoist> likeliestFirst(const Scope& scope, std::vector<Hoist> hoists) {
  using Rank = std::pair<float, uint32_t>;
  std::vector<std::pair<Rank, Hoist>> ranked;
  ranked.reserve(hoists.size());
  for (const Hoist& hoist : hoists)
    ranked.emplace_back(Rank(scope.suspicionOf(hoist.descendant), scope.tree.nodes[hoist.descendant].weight),
                        hoist);
  std::stable_sort(ranked.begin(), ranked.end(),
                   [](const auto& a, const auto& b) { return a.first > b.first; });
  for (size_t i = 0; i < hoists.size(); ++i) hoists[i] = ranked[i].second;
  return hoists;
}

/// The tree cut into paths that follow the child most likely to matter.
class MainPaths {
 public:
  explicit MainPaths(const Scope& scope) {
    const Tree& tree = scope.tree;
    const auto pull = [&](NodeIndex node) {
      return scope.suspicionOf(node) +
             static_cast<double>(tree.nodes[node].weight) / static_cast<double>(tree.size.tokens);
    };
    for (const NodeIndex top : scope.nodes) {
      for (NodeIndex node = top; node != kNoNode && place_.try_emplace(node, order_.size()).second;) {
        order_.push_back(node);
        NodeIndex best = kNoNode;
        for (NodeIndex child = node + 1; child < tree.nodes[node].end; child = tree.nodes[child].end) {
          if (best == kNoNode || pull(child) > pull(best)) best = child;
        }
        node = best;
      }
      ends_.resize(order_.size(), order_.size());
    }
  }

  /// The nodes below this one on its path.
  std::span<const NodeIndex> below(NodeIndex node) const {
    const uint32_t place = place_.at(node);
    return std::span(order_).subspan(place + 1, ends_[place] - place - 1);
  }

 private:
  std::unordered_map<NodeIndex, uint32_t> place_;
  std::vector<NodeIndex> order_;
  std::vector<uint32_t> ends_;
};

/// The root cannot become a leaf, so what is around the leaf is cut instead.
void proposeLoneTokens(const Tree& tree, Proposals& proposals) {
  constexpr uint32_t kHeaviest = 20;
  const Node& root = tree.nodes[0];
  if (root.weight > kHeaviest || root.slot == kNoSymbol) return;
  for (const Node& leaf : tree.nodes) {
    if (leaf.kind != NodeKind::Leaf || !tree.language->derives(root.slot, leaf.symbol)) continue;
    Edit edit;
    if (root.first < leaf.first) edit.rewrites.push_back({root.first, leaf.first});
    if (leaf.last < root.last) edit.rewrites.push_back({leaf.last, root.last});
    const bool alike = tree.language->derives(leaf.slot, root.symbol);
    proposals.push_back({std::move(edit), alike ? kLoneToken : kUnlike});
  }
}

}  // namespace

/// The nearest descendants that fit, and ever more distant ones, so that a long chain is bisected.
void proposeHoists(const Scope& scope, Proposals& proposals) {
  constexpr size_t kMostNear = 8;
  constexpr int kDepth = 6;
  constexpr size_t kStrideDivisor = 3;
  const Tree& tree = scope.tree;
  const MainPaths paths(scope);
  if (!tree.nodes[0].isList()) proposeLoneTokens(tree, proposals);
  for (const NodeIndex node : scope.nodes) {
    if (tree.nodes[node].kind == NodeKind::Leaf || tree.nodes[node].slot == kNoSymbol) continue;
    if (node == 0 && tree.nodes[0].isList()) continue;  // deletions get there in fewer tests
    std::vector<Hoist> near = likeliestFirst(scope, nearestHoists(tree, node, kDepth));
    if (!scope.thorough) near.resize(std::min(near.size(), kMostNear));
    for (const Hoist& hoist : near) proposals.push_back({{.hoists = {hoist}}, variantOf(scope, hoist), node});

    const std::span<const NodeIndex> path = paths.below(node);
    size_t misses = 0;
    for (size_t distance = 1; distance < path.size(); ++distance) {
      const NodeIndex deep = path[distance];
      const bool splice = canSplice(tree, node, deep);
      const bool fits = splice || (canReplace(tree, node, deep) && isAlike(tree, {node, deep}));
      if (fits && std::none_of(near.begin(), near.end(),
                               [&](const Hoist& hoist) { return hoist.descendant == deep; })) {
        proposals.push_back({{.hoists = {{node, deep, splice}}}, kDeep, node});
      }
      if (fits || ++misses % kMostNear == 0) distance += distance / kStrideDivisor;
    }
  }
}

}  // namespace whittle::inline passes

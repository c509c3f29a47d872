#include <algorithm>
#include <tuple>

#include "passes/parts.h"

namespace whittle::inline passes {
namespace {

constexpr Variant kRebuilt{"rebuilt", Odds::Remote, Loss::Part};

struct Rebuilt {
  Pieces pieces;
  uint32_t carried = 0;
  uint32_t invented = 0;
};

/// Fills a form from left to right with the node's outermost parts that fit; one token may be made up.
std::optional<Rebuilt> fill(const Tree& tree, NodeIndex node, const std::vector<Symbol>& form) {
  constexpr NodeIndex kMostSkipped = 60;
  Rebuilt rebuilt;
  NodeIndex next = node + 1;
  for (const Symbol symbol : form) {
    const std::optional<Pieces>& shortest = tree.language->shortest(symbol);
    const bool fixed =
        shortest && shortest->size() == 1 && shortest->front().type == symbol && !hasName(*shortest);
    const NodeIndex limit = std::min(tree.nodes[node].end, next + kMostSkipped);
    NodeIndex part = next;
    while (part < limit && !tree.language->derives(symbol, tree.nodes[part].symbol)) ++part;
    if (part == limit && (!fixed || ++rebuilt.invented > 1)) return std::nullopt;
    for (const Piece& piece : part == limit ? *shortest : piecesOf(tree, part))
      rebuilt.pieces.push_back(piece);
    if (fixed) continue;
    rebuilt.carried += tree.nodes[part].weight;
    next = tree.nodes[part].end;
  }
  if (rebuilt.carried == 0 || rebuilt.pieces.size() >= tree.nodes[node].weight) return std::nullopt;
  return rebuilt;
}

}  // namespace

/// Builds a node anew as another alternative of its rule, from its own parts.
void proposeRebuilds(const Scope& scope, Proposals& proposals) {
  constexpr uint32_t kHeaviest = 200;
  constexpr size_t kMost = 2;
  constexpr size_t kMostIfThorough = 8;
  const Tree& tree = scope.tree;
  for (const NodeIndex node : scope.nodes) {
    const uint32_t weight = tree.nodes[node].weight;
    if (node == 0 || weight < 3 || weight > kHeaviest) continue;
    std::vector<Rebuilt> found;
    for (const std::vector<Symbol>& form : tree.language->forms(tree.nodes[node].slot)) {
      if (std::optional<Rebuilt> rebuilt = fill(tree, node, form)) found.push_back(std::move(*rebuilt));
    }
    std::stable_sort(found.begin(), found.end(), [](const Rebuilt& a, const Rebuilt& b) {
      return std::tuple(b.carried, a.invented, a.pieces.size()) <
             std::tuple(a.carried, b.invented, b.pieces.size());
    });
    found.resize(std::min<size_t>(found.size(), scope.thorough ? kMostIfThorough : kMost));
    for (Rebuilt& rebuilt : found) {
      proposals.push_back({.edit = {.rewrites = {rewriteOf(tree, node, std::move(rebuilt.pieces))}},
                           .variant = kRebuilt,
                           .node = node,
                           .subkind = rebuilt.invented});
    }
  }
}

}  // namespace whittle::inline passes

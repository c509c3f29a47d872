#include "passes/parts.h"

#include <algorithm>

namespace whittle {
namespace {

/// The statement if it defines nothing else beside this name, and else the nearest element that can go.
NodeIndex ownerOf(const Scope& scope, uint32_t binding) {
  constexpr int kMostLevels = 32;
  const Tree& tree = scope.tree;
  NodeIndex node = scope.outline.leafOf(binding);
  for (int level = 0; node != 0 && level < kMostLevels; ++level, node = tree.nodes[node].parent) {
    if (scope.outline.isStatement(node)) return node;
    if (!tree.isElement(node)) continue;
    const Node& list = tree.nodes[tree.nodes[node].parent];
    const bool alone = list.weight == tree.nodes[node].weight;
    const bool bracketed = list.first > 0 && tree.tokens[list.first - 1].role == Role::Open;
    if (alone ? bracketed && list.kind != NodeKind::Plus : tree.isSeparated(tree.nodes[node].parent))
      return node;
  }
  return kNoNode;
}

}  // namespace

bool hasName(const Pieces& pieces) {
  return std::any_of(pieces.begin(), pieces.end(),
                     [](const Piece& piece) { return piece.role == Role::Name; });
}

std::vector<const Pieces*> defaultsFor(const Tree& tree, NodeIndex node) {
  std::vector<const Pieces*> found;
  for (const auto& [rule, texts] : tree.language->hints().defaults) {
    if (!standsFor(tree, node, rule)) continue;
    for (const Pieces& text : texts) found.push_back(&text);
  }
  return found;
}

const Pieces* shortestFor(const Tree& tree, NodeIndex node) {
  const std::optional<Pieces>& shortest = tree.language->shortest(tree.nodes[node].slot);
  return shortest && !shortest->empty() ? &*shortest : nullptr;
}

NodeIndex withSuffixes(const Scope& scope, uint32_t name) {
  const Tree& tree = scope.tree;
  NodeIndex node = scope.outline.leafOf(name);
  while (true) {
    const Node& parent = tree.nodes[tree.nodes[node].parent];
    if (tree.nodes[node].parent == 0 || parent.first != name || parent.kind != NodeKind::Sequence)
      return node;
    // A suffix leaves the rule as it was: the name alone could stand in the parent's place.
    if (!tree.language->derives(parent.slot, tree.nodes[node].symbol)) return node;
    node = tree.nodes[node].parent;
  }
}

std::vector<NodeIndex> argumentsAfter(const Scope& scope, uint32_t opener) {
  const Tree& tree = scope.tree;
  if (!scope.outline.opensPair(opener)) return {};
  NodeIndex node = scope.outline.leafOf(opener) + 1;
  if (!tree.nodes[node].isList() || tree.nodes[node].last > scope.outline.partnerOf(opener)) return {};
  const auto byCommas = [&](NodeIndex list) {
    return tree.nodes[list].isList() && tree.isSeparated(list) &&
           tree.textOf(tree.nodes[tree.nodes[list + 1].end].first) == ",";
  };
  if (tree.nodes[node].kind == NodeKind::Optional && byCommas(node + 1)) ++node;
  return tree.nodes[node].kind != NodeKind::Plus || byCommas(node) ? tree.childrenOf(node)
                                                                   : std::vector<NodeIndex>();
}

std::optional<Undefinition> undefine(const Scope& scope, const Entity& entity) {
  if (entity.bindings.empty()) return std::nullopt;
  Undefinition made{.uses = entity.uses};
  for (const uint32_t binding : entity.bindings) {
    const NodeIndex owner = ownerOf(scope, binding);
    if (owner == kNoNode) return std::nullopt;
    if (!made.edit.deletions.empty() && holds(scope.tree, made.edit.deletions.back(), binding)) continue;
    made.edit.deletions.push_back(owner);
    const auto from = std::lower_bound(made.uses.begin(), made.uses.end(), scope.tree.nodes[owner].first);
    made.uses.erase(from, std::lower_bound(from, made.uses.end(), scope.tree.nodes[owner].last));
  }
  return made;
}

}  // namespace whittle

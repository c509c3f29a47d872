#include "passes/parts.h"

#include <algorithm>

namespace whittle::inline passes {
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
  // Operators and qualifiers separate the parts of one argument, in a list that is a rule of its own.
  const auto ofArguments = [&](NodeIndex list) {
    return tree.nodes[list].isList() && tree.isSeparated(list) &&
           tree.textOf(tree.nodes[tree.nodes[list + 1].end].first) == ",";
  };
  if (tree.nodes[node].kind == NodeKind::Optional && ofArguments(node + 1)) ++node;
  return tree.nodes[node].kind != NodeKind::Plus || ofArguments(node) ? tree.childrenOf(node)
                                                                      : std::vector<NodeIndex>();
}

NodeIndex nodeOver(const Scope& scope, uint32_t first, uint32_t last) {
  const Nodes& nodes = scope.tree.nodes;
  NodeIndex node = scope.outline.leafOf(first);
  while (node != 0 && nodes[node].last < last) node = nodes[node].parent;
  while (node != 0 && nodes[nodes[node].parent].weight == nodes[node].weight && !scope.tree.isElement(node))
    node = nodes[node].parent;
  return node;
}

uint32_t withNamespaces(const Scope& scope, uint32_t name) {
  while (name >= 2 && isMark(scope.tree, name - 1, &Scoping::qualifiers) &&
         scope.names.entityAt[name - 2] != kNoEntity &&
         scope.names.of(name - 2).kind == Entity::Kind::Namespace) {
    name -= 2;
  }
  return name;
}

std::optional<NodeIndex> ownerOf(const Scope& scope, uint32_t binding) {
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
  return std::nullopt;
}

bool isVisibleAt(const Scope& scope, NodeIndex node, uint32_t place) {
  for (uint32_t token = scope.tree.nodes[node].first; token < scope.tree.nodes[node].last; ++token) {
    if (scope.names.entityAt[token] == kNoEntity || scope.names.of(token).bindings.empty()) continue;
    const uint32_t binding = scope.names.of(token).bindings[0];
    if (holds(scope.tree, node, binding) || isMark(scope.tree, token - 1, &Scoping::accessors)) continue;
    if (scope.names.isParameter[binding] && !holds(scope.tree, scope.outline.statementAt(binding), place))
      return false;
  }
  return true;
}

bool defineBefore(const Scope& scope, uint32_t name, uint32_t place, Edit& edit) {
  const Tree& tree = scope.tree;
  const References& references = scope.references;
  const std::span<const StatementIndex> definitions = references.definitions[scope.names.entityAt[name]];
  if (definitions.empty() || references.nodeOf(definitions[0]).last <= place ||
      references.statements[definitions[0]].parent != 0)
    return true;
  NodeIndex outermost = scope.outline.statementAt(place);
  if (outermost == kNoNode) return false;
  while (scope.outline.statementOf(tree.nodes[outermost].parent) != kNoNode)
    outermost = scope.outline.statementOf(tree.nodes[outermost].parent);
  const uint32_t front = tree.nodes[outermost].first;
  const NodeIndex moved = references.statements[definitions[0]].node;
  for (uint32_t token = tree.nodes[moved].first; token < tree.nodes[moved].last; ++token) {
    if (scope.names.entityAt[token] == kNoEntity || scope.names.of(token).bindings.empty()) continue;
    const uint32_t binding = scope.names.of(token).bindings[0];
    if (binding >= front && !holds(tree, moved, binding) && !scope.names.bindsAt[token]) return false;
  }
  if (holds(tree, moved, place)) return false;
  if (std::ranges::count(edit.deletions, moved) > 0) return true;
  edit.deletions.push_back(moved);
  auto rewrite = std::ranges::find(edit.rewrites, front, &Rewrite::first);
  if (rewrite == edit.rewrites.end())
    rewrite = edit.rewrites.insert(rewrite, {front, front + 1, tree.piecesOf(front, front + 1)});
  if (!rewrite->pieces.empty()) rewrite->pieces[0].spaced = true;
  const Pieces pieces = piecesOf(tree, moved);
  rewrite->pieces.insert(rewrite->pieces.begin(), pieces.begin(), pieces.end());
  return true;
}

std::optional<Undefinition> undefine(const Scope& scope, const Entity& entity) {
  if (entity.bindings.empty()) return std::nullopt;
  Undefinition made{.uses = {entity.uses.begin(), entity.uses.end()}};
  for (const uint32_t binding : entity.bindings) {
    const NodeIndex owner = ownerOf(scope, binding).value_or(kNoNode);
    if (owner == kNoNode) return std::nullopt;
    if (!made.edit.deletions.empty() && holds(scope.tree, made.edit.deletions.back(), binding)) continue;
    made.edit.deletions.push_back(owner);
    const auto from = std::lower_bound(made.uses.begin(), made.uses.end(), scope.tree.nodes[owner].first);
    made.uses.erase(from, std::lower_bound(from, made.uses.end(), scope.tree.nodes[owner].last));
  }
  return made;
}

}  // namespace whittle::inline passes

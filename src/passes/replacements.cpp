#include "passes/parts.h"

namespace whittle::inline passes {

constexpr Variant kStub{"stub", Odds::Sure};
constexpr Variant kDefault{"default", Odds::Even};
constexpr Variant kOtherDefault{"other default", Odds::Doubtful};
constexpr Variant kShortest{"shortest", Odds::Doubtful};
constexpr Variant kShortestWithName{"shortest with a name", Odds::Remote};

namespace {

/// Of a list that must not be empty.
bool isOnlyOneLeft(const Tree& tree, NodeIndex element) {
  const Node list = tree.nodes[tree.nodes[element].parent];
  return list.kind == NodeKind::Plus && list.weight == tree.nodes[element].weight;
}

}  // namespace

/// A node becomes a stub or a default of the manifest, or the shortest text of its rule.
void proposeReplacements(const Scope& scope, Proposals& proposals) {
  const Tree& tree = scope.tree;
  RuleSet values(tree, scopingOf(scope).values, standsFor);
  for (const NodeIndex node : scope.nodes) {
    if (node == 0 || tree.nodes[node].separator) continue;
    const auto propose = [&](const Pieces& pieces, const Variant& variant, uint32_t rank = 0) {
      proposals.push_back({{.rewrites = {rewriteOf(tree, node, pieces)}}, variant, node, rank});
    };
    const std::vector<const Pieces*> stubs = stubsFor(tree, node);
    for (const Pieces* stub : stubs) propose(*stub, kStub);
    const std::vector<const Pieces*> defaults = defaultsFor(tree, node);
    const bool canGo = values.has(node) && fillsStatement(scope, node) &&
                       !isOnlyOneLeft(tree, scope.outline.statementOf(node));
    for (uint32_t rank = 0; rank < defaults.size() && !canGo; ++rank)
      propose(*defaults[rank], rank == 0 ? kDefault : kOtherDefault, rank);
    // A statement can simply go, and a token is shortened by another pass.
    if (!stubs.empty() || !defaults.empty() || tree.nodes[node].kind == NodeKind::Leaf ||
        scope.outline.isStatement(node))
      continue;
    if (const Pieces* shortest = shortestFor(tree, node))
      propose(*shortest, hasName(*shortest) ? kShortestWithName : kShortest);
  }
}

}  // namespace whittle::inline passes

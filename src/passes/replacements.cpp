#include "passes/parts.h"

namespace whittle {

/// A node becomes a default of the manifest, or the shortest text of its rule.
void proposeReplacements(const Scope& scope, Proposals& proposals) {
  const Tree& tree = scope.tree;
  for (const NodeIndex node : scope.nodes) {
    if (node == 0 || tree.nodes[node].separator) continue;
    const std::optional<Pieces>& shortest = tree.language->shortest(tree.nodes[node].slot);
    uint32_t rank = 0;
    for (const Pieces* pieces : defaultsFor(tree, node)) {
      const bool given = !shortest || pieces != &*shortest;
      if (!given && (tree.nodes[node].kind == NodeKind::Leaf || scope.outline.isStatement(node))) continue;
      const double validity = given ? 0.7 / (1 + rank) : hasName(*pieces) ? 0.1 : 0.4;
      proposals.push_back({{.rewrites = {rewriteOf(tree, node, *pieces)}},
                           given ? 2 + rank++ : hasName(*pieces),
                           validity,
                           node});
    }
  }
}

}  // namespace whittle

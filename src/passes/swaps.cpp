#include "passes/parts.h"

namespace whittle::inline passes {

constexpr Variant kSwapped{
    .name = "statements", .odds = Odds::Doubtful, .loss = Loss::None, .isDetour = true};

/// Lets two statements change places. That gains nothing, and so serves only as a detour.
void proposeSwaps(const Scope& scope, Proposals& proposals) {
  const Tree& tree = scope.tree;
  for (const NodeIndex first : scope.nodes) {
    const NodeIndex second = tree.nodes[first].end;
    if (!scope.outline.isStatement(first) || second == tree.nodes[tree.nodes[first].parent].end ||
        !scope.outline.isStatement(second) || nameDefinedBy(scope, first) != kNoNode)
      continue;
    const Edit edit{.rewrites = {rewriteOf(tree, first, piecesOf(tree, second)),
                                 rewriteOf(tree, second, piecesOf(tree, first))}};
    proposals.push_back({edit, kSwapped, first});
  }
}

}  // namespace whittle::inline passes

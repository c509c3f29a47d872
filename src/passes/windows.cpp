#include <algorithm>

#include "passes/passes.h"
#include "tree/builder.h"

namespace whittle::inline passes {

constexpr Variant kValid{"in a valid file", Odds::Remote};
constexpr Variant kBroken{"in a broken or tiny file", Odds::Doubtful};

/// Deletes a few tokens in a row, whatever the grammar says, if no bracket loses its partner.
void proposeWindows(const Scope& scope, Proposals& proposals) {
  const Tokens& tokens = scope.tree.tokens;
  constexpr uint32_t kWidest = 3;
  const uint32_t widest = scope.thorough ? 2 * kWidest : kWidest;
  // A test that takes one syntax error may well take another, and one that needs so little seldom parses.
  constexpr size_t kTiny = 5;
  const bool broken =
      scope.tree.size.tokens <= kTiny || std::any_of(scope.tree.nodes.begin(), scope.tree.nodes.end(),
                                                     [](const Node& node) { return node.slot == kLoose; });
  for (uint32_t first = 0; first < tokens.size(); ++first) {
    uint32_t closed = first;
    for (uint32_t last = first + 1;
         last <= tokens.size() && last <= first + widest && tokens[first].weight() > 0; ++last) {
      const uint32_t partner = scope.outline.partnerOf(last - 1);
      if (partner < first) break;
      if (partner != kNoNode) closed = std::max(closed, partner + 1);
      if (closed <= last)
        proposals.push_back({.edit = {.rewrites = {{first, last}}},
                             .variant = broken ? kBroken : kValid,
                             .node = scope.outline.leafOf(first),
                             .subkind = last - first});
    }
  }
}

}  // namespace whittle::inline passes

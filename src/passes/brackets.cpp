#include "passes/parts.h"

namespace whittle::inline passes {

constexpr Variant kPair{"pair", Odds::Remote, Loss::Little};

/// Drops a pair of brackets and keeps what is between them, whatever the grammar says.
void proposeBrackets(const Scope& scope, Proposals& proposals) {
  for (uint32_t opener = 0; opener < scope.tree.tokens.size(); ++opener) {
    const uint32_t closer = scope.outline.partnerOf(opener);
    if (closer == kNoNode || scope.tree.tokens[opener].role != Role::Open) continue;
    const NodeIndex parent = nodeAround(scope, opener);
    proposals.push_back({{.rewrites = {{opener, opener + 1}, {closer, closer + 1}}}, kPair, parent});
  }
}

}  // namespace whittle::inline passes

#include "passes/parts.h"

namespace whittle::inline passes {

constexpr Variant kPair{"pair", Odds::Remote, Loss::Little};
constexpr Variant kAroundDefinedName{"around a defined name", Odds::Likely, Loss::None};

/// Drops a pair of brackets and keeps what is between them, whatever the grammar says.
void proposeBrackets(const Scope& scope, Proposals& proposals) {
  for (uint32_t opener = 0; opener < scope.tree.tokens.size(); ++opener) {
    const uint32_t closer = scope.outline.partnerOf(opener);
    if (closer == kNoNode || scope.tree.tokens[opener].role != Role::Open) continue;
    const NodeIndex parent = nodeAround(scope, opener);
    const bool isAroundName = closer == opener + 2 && scope.names.bindsAt[opener + 1] &&
                              scope.outline.opensPair(closer + 1) &&
                              scope.tree.textOf(closer + 1) == scope.tree.textOf(opener);
    // A call or a declarator cannot do without them.
    const bool followsName = opener > 0 && scope.tree.tokens[opener - 1].role == Role::Name;
    if (followsName && !isAroundName && scope.tree.unparsed.empty() && !scopingOf(scope).values.empty())
      continue;
    proposals.push_back({{.rewrites = {{opener, opener + 1}, {closer, closer + 1}}},
                         isAroundName ? kAroundDefinedName : kPair,
                         parent});
  }
}

}  // namespace whittle::inline passes

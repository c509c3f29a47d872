#include <algorithm>

#include "passes/parts.h"

namespace whittle::inline passes {

namespace {

constexpr Variant kOtherVariable{
    .name = "other variable", .odds = Odds::Doubtful, .loss = Loss::Part, .isDetour = true};
constexpr size_t kMostVariables = 2;
constexpr size_t kMostVariablesIfThorough = 6;
constexpr uint32_t kHeaviestReplaced = 24;
constexpr uint32_t kFarthestUse = 200;  // tokens

/// Whether this use of a name is a whole value, and its definition reaches that place too.
bool canStandAt(const Scope& scope, uint32_t use, NodeIndex place) {
  const Tree& tree = scope.tree;
  const Entity entity = scope.names.of(use);
  if (entity.bindings.empty() || isSelected(tree, use) || scope.outline.opensPair(use + 1) ||
      isMark(tree, use + 1, &Scoping::accessors))
    return false;
  const uint32_t binding = entity.bindings[0];
  const NodeIndex statement = scope.outline.statementAt(binding);
  if (statement == kNoNode || binding >= tree.nodes[place].first) return false;
  if (!scope.names.isParameter[binding] && statement == scope.outline.statementOf(place)) return false;
  return tree.nodes[place].first <
         (scope.names.isParameter[binding] ? tree.nodes[statement].last : endOfReach(scope, statement));
}

}  // namespace

/// Puts a variable that is used nearby in place of an expression.
void proposeVariables(const Scope& scope, Proposals& proposals) {
  const Tree& tree = scope.tree;
  RuleSet values(tree, scopingOf(scope).values, standsFor);
  for (const NodeIndex index : scope.nodes) {
    const Node node = tree.nodes[index];
    if (node.weight > kHeaviestReplaced || !values.has(index) || fillsStatement(scope, index)) continue;
    // Its own names are reached by hoisting.
    std::vector<EntityIndex> seen(scope.names.entityAt.begin() + node.first,
                                  scope.names.entityAt.begin() + node.last);
    const size_t enough = seen.size() + (scope.thorough ? kMostVariablesIfThorough : kMostVariables);
    for (uint32_t step = 0; step < 2 * kFarthestUse && seen.size() < enough; ++step) {
      const uint32_t use = step % 2 == 0 ? node.first - 1 - step / 2 : node.last + step / 2;
      if (use >= tree.tokens.size() || scope.names.entityAt[use] == kNoEntity || scope.names.bindsAt[use] ||
          std::ranges::count(seen, scope.names.entityAt[use]) > 0 || !values.has(scope.outline.leafOf(use)) ||
          !canStandAt(scope, use, index))
        continue;
      seen.push_back(scope.names.entityAt[use]);
      proposals.push_back(
          {{.rewrites = {rewriteOf(tree, index, {namePiece(tree, use, false)})}}, kOtherVariable, index});
    }
  }
}

}  // namespace whittle::inline passes

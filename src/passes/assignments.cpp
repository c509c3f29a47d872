#include "passes/parts.h"

namespace whittle::inline passes {
namespace {

constexpr Variant kAssigned{.name = "assigned", .odds = Odds::Even, .loss = Loss::Little, .isDetour = true};

/// `a.b = c; f(a.b);` becomes `f(c);`.
void inlineAssignment(const Scope& scope, const Entity& entity, uint32_t target, Proposals& proposals) {
  const Tree& tree = scope.tree;
  const uint32_t sign = assignmentAt(scope, target);
  if (sign == kNoNode) return;
  const NodeIndex statement = scope.outline.statementAt(target);
  const uint32_t end = contentEnd(tree, statement);
  const uint32_t length = sign - target;
  const auto readsTarget = [&](uint32_t use) {
    if (holds(tree, statement, use) || use + length > tree.tokens.size() ||
        assignmentAt(scope, use) != kNoNode)
      return false;
    for (uint32_t i = 1; i < length; ++i) {
      if (tree.textOf(use + i) != tree.textOf(target + i)) return false;
    }
    return true;
  };
  Edit edit{{statement}};
  for (const uint32_t use : entity.uses) {
    if (readsTarget(use)) edit.rewrites.push_back({use, use + length, tree.piecesOf(sign + 1, end)});
  }
  if (end > sign + 1 && !edit.rewrites.empty()) proposals.push_back({std::move(edit), kAssigned, statement});
}

}  // namespace

/// Puts an assigned value where its target is read, and deletes the assignment.
void proposeAssignments(const Scope& scope, Proposals& proposals) {
  constexpr size_t kMostUses = 8;
  for (const Entity& entity : scope.names.entities) {
    if (entity.uses.size() > kMostUses) continue;
    for (const uint32_t use : entity.uses) inlineAssignment(scope, entity, use, proposals);
  }
}

}  // namespace whittle::inline passes

#include "passes/parts.h"

namespace whittle::inline passes {
namespace {

constexpr Variant kAssigned{"assigned", Odds::Even, Loss::Little};

/// The assignment mark of a statement that begins with this name and a few suffixes, or kNoNode.
uint32_t assignmentAt(const Scope& scope, uint32_t name) {
  constexpr uint32_t kLongestTarget = 8;
  const NodeIndex statement = scope.outline.statementAt(name);
  if (statement == kNoNode || scope.tree.nodes[statement].first != name) return kNoNode;
  for (uint32_t at = name + 1; at < std::min(scope.tree.nodes[statement].last, name + kLongestTarget); ++at) {
    if (isMark(scope.tree, at, &Scoping::assignments)) return at;
  }
  return kNoNode;
}

/// `a.b = c; f(a.b);` becomes `f(c);`.
void inlineAssignment(const Scope& scope, const Entity& entity, uint32_t target, Proposals& proposals) {
  const Tree& tree = scope.tree;
  const uint32_t sign = assignmentAt(scope, target);
  if (sign == kNoNode) return;
  const NodeIndex statement = scope.outline.statementAt(target);
  uint32_t end = tree.nodes[statement].last;
  while (tree.textOf(end - 1).empty() || tree.textOf(end - 1) == ";") --end;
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

#include "passes/parts.h"

namespace whittle {
namespace {

enum Variant : uint32_t { kTogether, kWithStatements, kWithDefaults };

/// Deletes the statements that use the entity too.
bool addStatements(const Scope& scope, const Undefinition& base, Edit& edit) {
  for (const uint32_t use : base.uses) {
    const NodeIndex statement = scope.outline.statementAt(use);
    if (statement == kNoNode) return false;
    if (statement != edit.deletions.back()) edit.deletions.push_back(statement);
  }
  return true;
}

/// Puts a default in the place of each use.
bool addDefaults(const Scope& scope, const Undefinition& base, size_t rank, Edit& edit) {
  for (const uint32_t use : base.uses) {
    const NodeIndex site = withSuffixes(scope, use);
    const std::vector<const Pieces*> defaults = defaultsFor(scope.tree, site);
    if (rank >= defaults.size() || hasName(*defaults[rank])) return false;
    edit.rewrites.push_back(rewriteOf(scope.tree, site, *defaults[rank]));
  }
  return true;
}

}  // namespace

/// Deletes all definitions of one entity: alone, with the statements that use it, or with defaults for its
/// uses.
void proposeDefinitions(const Scope& scope, Proposals& proposals) {
  constexpr size_t kMostUses = 40;
  for (const Entity& entity : scope.names.entities) {
    if (entity.bindings.size() > kMostUses || entity.uses.size() > kMostUses) continue;
    const std::optional<Undefinition> base = undefine(scope, entity);
    if (!base) continue;
    const NodeIndex owner = base->edit.deletions.back();
    if (scope.tree.nodes[owner].weight < scope.grain) continue;
    if (base->edit.deletions.size() > 1) proposals.push_back({base->edit, kTogether, 0.97, owner});
    if (base->uses.empty()) continue;
    if (Edit edit = base->edit; addStatements(scope, *base, edit))
      proposals.push_back({std::move(edit), kWithStatements, 0.5, owner});
    for (uint32_t rank = 0; rank < 2; ++rank) {
      Edit edit = base->edit;
      if (addDefaults(scope, *base, rank, edit))
        proposals.push_back({std::move(edit), kWithDefaults + rank, 0.6 / (1 + rank), owner});
    }
  }
}

}  // namespace whittle

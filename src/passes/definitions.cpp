#include <algorithm>
#include <set>

#include "passes/parts.h"

namespace whittle::inline passes {
namespace {

constexpr Variant kTogether{"together", Odds::Sure};
constexpr Variant kWithStatements{"with statements", Odds::Even};
constexpr Variant kWithDefaults{"with defaults", Odds::Even};

constexpr size_t kMostUses = 40;

/// Deletes the statements that use the entity too.
bool addStatements(const Scope& scope, const Undefinition& base, Edit& edit) {
  for (const uint32_t use : base.uses) {
    const NodeIndex statement = scope.outline.statementAt(use);
    if (statement == kNoNode) return false;
    if (statement != edit.deletions.back()) edit.deletions.push_back(statement);
  }
  return true;
}

/// Puts a default in the place of the use or of a node just around it, or else deletes such a node.
bool mend(const Scope& scope, uint32_t use, Edit& edit) {
  constexpr int kMostLevels = 3;
  const Tree& tree = scope.tree;
  NodeIndex site = withSuffixes(scope, use);
  for (int level = 0; level < kMostLevels && site != 0; ++level, site = tree.nodes[site].parent) {
    const Pieces* filler = fillerFor(tree, site);
    const Pieces* shortest = level == 0 && !filler ? shortestFor(tree, site) : nullptr;
    if (shortest && !hasName(*shortest)) filler = shortest;
    if (filler) {
      edit.rewrites.push_back(rewriteOf(tree, site, *filler));
      return true;
    }
    if (tree.isElement(site)) {
      edit.deletions.push_back(site);
      return true;
    }
  }
  return false;
}

/// Mends the uses of the entity, and those of what is defined within it, such as fields.
bool mendAll(const Scope& scope, const Undefinition& base, Edit& edit) {
  const NodeIndex owner = base.edit.deletions.back();
  const Names& names = scope.names;
  std::set<uint32_t> uses(base.uses.begin(), base.uses.end());
  const auto from =
      std::lower_bound(names.bindings.begin(), names.bindings.end(), scope.tree.nodes[owner].first);
  for (auto binding = from; binding != names.bindings.end() && holds(scope.tree, owner, *binding);
       ++binding) {
    const Entity& inner = names.entities[names.entityAt[*binding]];
    if (inner.bindings.size() > 1) continue;
    for (const uint32_t use : inner.uses) {
      if (!holds(scope.tree, owner, use)) uses.insert(use);
    }
    if (uses.size() > kMostUses) return false;
  }
  return std::all_of(uses.begin(), uses.end(), [&](uint32_t use) { return mend(scope, use, edit); });
}

}  // namespace

/// Deletes all definitions of one entity: alone, with the statements that use it, or with defaults for its
/// uses.
void proposeDefinitions(const Scope& scope, Proposals& proposals) {
  for (const Entity& entity : scope.names.entities) {
    if (entity.bindings.size() > kMostUses || entity.uses.size() > kMostUses) continue;
    const std::optional<Undefinition> base = undefine(scope, entity);
    if (!base) continue;
    const NodeIndex owner = base->edit.deletions.back();
    if (scope.tree.nodes[owner].weight < scope.grain) continue;
    if (base->edit.deletions.size() > 1) proposals.push_back({base->edit, kTogether, owner});
    if (base->uses.empty()) continue;
    if (Edit edit = base->edit; addStatements(scope, *base, edit))
      proposals.push_back({std::move(edit), kWithStatements, owner});
    if (Edit edit = base->edit; mendAll(scope, *base, edit))
      proposals.push_back({std::move(edit), kWithDefaults, owner});
  }
}

}  // namespace whittle::inline passes

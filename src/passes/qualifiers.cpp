#include "passes/parts.h"

namespace whittle::inline passes {
namespace {

constexpr Variant kUnwrap{"unwrap", Odds::Likely, Loss::None};
constexpr Variant kUnwrapAll{"unwrap all", Odds::Even, Loss::None};
constexpr Variant kObject{"object", Odds::Even, Loss::None};

/// Where members are made by assigning them, an object can be a mere namespace: `o = {}; o.f = 1` is `f = 1`.
void unwrapObject(const Scope& scope, const Entity& entity, Proposals& proposals) {
  std::optional<Undefinition> base = undefine(scope, entity);
  if (!base || base->uses.empty()) return;
  for (const uint32_t use : base->uses) {
    if (!isMark(scope.tree, use + 1, &Scoping::accessors)) return;
    base->edit.rewrites.push_back({use, use + 2});
  }
  const NodeIndex owner = base->edit.deletions[0];
  proposals.push_back({std::move(base->edit), kObject, owner});
}

/// Whether the statement only takes names out of the namespace that `use` names, as `using a::f;` does.
bool isImport(const Scope& scope, NodeIndex statement, uint32_t use) {
  if (statement == kNoNode || isMark(scope.tree, use - 1, &Scoping::qualifiers)) return false;
  const uint32_t last = scope.tree.nodes[statement].last;
  const uint32_t name = use + 2;
  return name < last && scope.outline.skip(name) + 1 == last &&
         scope.names.bindsAt[scope.outline.opensPair(name) ? name + 1 : name];
}

}  // namespace

/// Drops a namespace's name wherever it qualifies another, and unwraps all its bodies.
void proposeQualifiers(const Scope& scope, Proposals& proposals) {
  const Tree& tree = scope.tree;
  Edit all;
  size_t unwrapped = 0;
  for (const Entity& entity : scope.names.entities) {
    if (!entity.bindings.empty() && !scopingAt(tree, entity.bindings[0]).definers.empty())
      unwrapObject(scope, entity, proposals);
    if (entity.kind != Entity::Kind::Namespace) continue;
    Edit edit;
    for (const uint32_t use : entity.uses) {
      const NodeIndex statement = scope.outline.statementAt(use);
      if (isMark(tree, use + 1, &Scoping::qualifiers) && !isImport(scope, statement, use)) {
        edit.rewrites.push_back({use, use + 2});
      } else if (statement != kNoNode) {
        edit.deletions.push_back(statement);  // such as `using namespace`
      }
    }
    const NodeIndex where = scope.outline.statementAt(entity.bindings[0]);
    if (where == kNoNode ||
        !scope.references.statements[scope.references.statementAt(entity.bindings[0])].isNamespace)
      continue;
    for (const uint32_t binding : entity.bindings) {
      const Body* body = scope.names.bodyNamedBy(binding);
      const NodeIndex statement = scope.outline.statementAt(binding);
      if (!body || statement == kNoNode) continue;
      edit.rewrites.push_back({tree.nodes[statement].first, body->opener + 1});
      edit.rewrites.push_back({scope.outline.partnerOf(body->opener), tree.nodes[statement].last});
    }
    all.add(edit);
    ++unwrapped;
    proposals.push_back({std::move(edit), kUnwrap, where});
  }
  // An alias of an inner namespace holds both that and the outer one in place.
  if (unwrapped > 1) proposals.push_back({std::move(all), kUnwrapAll});
}

}  // namespace whittle::inline passes

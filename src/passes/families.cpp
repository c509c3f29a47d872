#include "passes/substitution.h"

namespace whittle::inline passes {
namespace {

constexpr Variant kPrimary{"specialization as the primary", Odds::Doubtful, Loss::Little};
constexpr Variant kMembers{"base as its members", Odds::Even, Loss::Little};

constexpr size_t kLargestFamily = 4;

/// Deletes the other definitions, and gives each use the arguments that the pattern takes from it.
void makePrimary(const Scope& scope, const Entity& entity, const Undefinition& base, uint32_t binding,
                 Proposals& proposals) {
  const std::optional<Head> head = headOf(scope, binding);
  if (!head || !opensLike(scope, binding + 1, *head)) return;
  const NodeIndex statement = scope.outline.statementAt(binding);
  const std::vector<Parameter> parameters = parametersAfter(scope, head->opener);
  Edit edit = base.edit;
  std::erase(edit.deletions, statement);
  edit.rewrites.push_back({binding + 1, scope.outline.skip(binding + 1)});
  Edit sameUses = edit;
  if (parameters.empty()) {
    edit.rewrites.push_back({head->first, scope.outline.skip(head->opener)});
    // With the primary's parameters, which it does not use, every use stays as it is.
    if (const std::optional<Head> primary = headOf(scope, entity.bindings[0]))
      sameUses.rewrites.push_back(
          {head->opener, head->opener + 2,
           scope.tree.piecesOf(primary->opener, scope.outline.skip(primary->opener))});
  }
  for (const uint32_t use : entity.uses) {
    Substitution substitution(scope);
    if (!opensLike(scope, use + 1, *head)) continue;
    const uint32_t closer = scope.outline.partnerOf(use + 1);
    if (parameters.empty()) {
      edit.rewrites.push_back({use + 1, closer + 1});
    } else if (substitution.bindHead(binding, use) && use + 2 < closer) {
      if (std::optional<Pieces> arguments = substitution.argumentsOf(parameters))
        edit.rewrites.push_back({use + 2, closer, std::move(*arguments)});
    }
  }
  proposals.push_back({.edit = std::move(edit), .variant = kPrimary, .node = statement, .subkind = 0});
  proposals.push_back({.edit = std::move(sameUses), .variant = kPrimary, .node = statement, .subkind = 1});
}

/// The element of the header that goes with this base, or kNoNode.
NodeIndex elementOfBase(const Scope& scope, const Body& body, uint32_t base) {
  const Tree& tree = scope.tree;
  for (NodeIndex node = scope.outline.leafOf(base); tree.nodes[node].last <= body.opener;
       node = tree.nodes[node].parent) {
    const bool qualified = isMark(tree, tree.nodes[node].first - 1, &Scoping::qualifiers);
    if (tree.isElement(node) && !qualified) return node;
  }
  return kNoNode;
}

void takeMembers(const Scope& scope, const Body& body, uint32_t base, Proposals& proposals) {
  const Entity& entity = scope.names.of(base);
  const NodeIndex element = elementOfBase(scope, body, base);
  if (element == kNoNode || entity.bindings.size() > kLargestFamily) return;
  for (const uint32_t binding : entity.bindings) {
    const Body* inherited = scope.names.bodyNamedBy(binding);
    Substitution substitution(scope);
    if (!inherited || inherited == &body || !substitution.bindHead(binding, base)) continue;
    const std::optional<Pieces> members =
        substitution.apply(inherited->opener, scope.outline.partnerOf(inherited->opener));
    if (members && members->size() > 1)
      proposals.push_back({{.deletions = {element}, .rewrites = {{body.opener, body.opener + 1, *members}}},
                           kMembers,
                           element});
  }
}

}  // namespace

/// Flattens what is spread over several definitions: a specialization becomes the only one, and a record
/// takes the members of its base.
void proposeFamilies(const Scope& scope, Proposals& proposals) {
  for (const Entity& entity : scope.names.entities) {
    if (entity.bindings.size() < 2 || entity.bindings.size() > kLargestFamily) continue;
    if (const std::optional<Undefinition> base = undefine(scope, entity)) {
      for (const uint32_t binding : entity.bindings) makePrimary(scope, entity, *base, binding, proposals);
    }
  }
  for (const Body& body : scope.names.bodies) {
    for (const uint32_t base : body.bases) takeMembers(scope, body, base, proposals);
  }
}

}  // namespace whittle::inline passes

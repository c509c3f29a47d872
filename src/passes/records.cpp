#include <algorithm>
#include <map>
#include <utility>

#include "passes/fresh_names.h"
#include "passes/type_guesses.h"

namespace whittle::inline passes {

namespace {

constexpr Variant kFlattened{"flattened", Odds::Even, Loss::Little};
constexpr Variant kSplit{
    .name = "one value as variables", .odds = Odds::Likely, .loss = Loss::Little, .isDetour = true};
constexpr Variant kAsVariables{"as variables", Odds::Even, Loss::Little};

/// `struct s { long m; }; struct s v; v.m` becomes `long v; v`. All members of a value become one.
void flatten(const Scope& scope, const TypeGuesses& types, const Body& body, Proposals& proposals) {
  const Tree& tree = scope.tree;
  const uint32_t closer = scope.outline.partnerOf(body.opener);
  const NodeIndex statement = scope.outline.statementAt(body.opener);
  Edit edit;
  NodeIndex type = kNoNode;
  for (uint32_t token = body.opener + 1; token < closer; token = scope.outline.skip(token)) {
    if (!scope.names.bindsAt[token]) continue;
    if (isFunction(scope, token)) return;
    for (const uint32_t use : scope.names.of(token).uses) {
      if (!isMark(tree, use - 1, &Scoping::accessors)) continue;
      edit.rewrites.push_back({use - 1, use + 1});
      if (type == kNoNode) type = types.declaredFor(token);
    }
  }
  if (body.isNamespace || type == kNoNode || statement == kNoNode) return;
  const Pieces plain = piecesOf(tree, type);
  const NodeIndex record = nodeOver(scope, body.opener - 1, closer + 1);
  if (fillsStatement(scope, record)) {
    edit.deletions.push_back(statement);
  } else {
    edit.rewrites.push_back(rewriteOf(tree, record, plain));
  }
  for (const uint32_t use :
       body.name == kNoNode ? std::span<const uint32_t>() : scope.names.of(body.name).uses) {
    const auto after = types.spelt().upper_bound(use);
    if (after == types.spelt().begin() || !holds(tree, std::prev(after)->second, use)) return;
    edit.rewrites.push_back(rewriteOf(tree, std::prev(after)->second, plain));
  }
  proposals.push_back({std::move(edit), kFlattened, record});
}

/// The first token of the value whose member this use is, as `a[1].b` in `a[1].b.c`.
uint32_t ownerStart(const Scope& scope, uint32_t member) {
  NodeIndex node = scope.outline.leafOf(member);
  while (node != 0 && scope.tree.nodes[node].first + 1 >= member) node = scope.tree.nodes[node].parent;
  while (node != 0 && isMark(scope.tree, scope.tree.nodes[node].first, &Scoping::accessors))
    node = scope.tree.nodes[node].parent;
  while (node != 0 && scope.tree.nodes[scope.tree.nodes[node].parent].first < scope.tree.nodes[node].first &&
         scope.tree.tokens[scope.tree.nodes[node].first].role == Role::Open &&
         scope.tree.nodes[node].isList())
    node = scope.tree.nodes[node].parent;
  return scope.tree.nodes[node].first;
}

/// `struct s { int m, n; }; struct s v; v.m` becomes `int m, n; m`. All values of the record become one.
void dissolve(const Scope& scope, const Body& body, Proposals& proposals) {
  const Tree& tree = scope.tree;
  const uint32_t closer = scope.outline.partnerOf(body.opener);
  const NodeIndex statement = scope.outline.statementAt(body.opener);
  if (body.isNamespace || statement == kNoNode || closer == body.opener + 1) return;
  Edit edit{
      .rewrites = {{tree.nodes[statement].first, body.opener + 1}, {closer, tree.nodes[statement].last}}};
  for (uint32_t token = body.opener + 1; token < closer; token = scope.outline.skip(token)) {
    if (!scope.names.bindsAt[token]) continue;
    for (const uint32_t use : scope.names.of(token).uses) {
      if (isMark(tree, use - 1, &Scoping::accessors)) edit.rewrites.push_back({ownerStart(scope, use), use});
    }
  }
  if (edit.rewrites.size() == 2 || scopingOf(scope).declarators.empty()) return;
  if (body.name != kNoNode) {
    for (const uint32_t use : scope.names.of(body.name).uses) {
      const NodeIndex user = scope.outline.statementAt(use);
      if (user != kNoNode && user != statement && bodyOf(scope, user) == kNoNode)
        edit.deletions.push_back(user);
    }
  }
  proposals.push_back({std::move(edit), kAsVariables, statement});
}

/// `struct s v; v.m + v.n` becomes `int a, b; a + b`, and the record stays for its other values.
void split(const Scope& scope, const TypeGuesses& types, const Entity& entity, Proposals& proposals) {
  const Tree& tree = scope.tree;
  if (entity.bindings.size() != 1 || scope.names.isParameter[entity.bindings[0]]) return;
  std::optional<Undefinition> base = undefine(scope, entity);
  if (!base || base->uses.empty()) return;
  const NodeIndex statement = scope.outline.statementAt(entity.bindings[0]);
  if (statement == kNoNode) return;
  FreshNames fresh(scope);
  std::map<EntityIndex, Piece> variables;
  Pieces declarations;
  std::string lastType;
  Edit edit;
  for (const uint32_t use : base->uses) {
    const uint32_t member = use + 2;
    if (!isMark(tree, use + 1, &Scoping::accessors) || member >= tree.tokens.size() ||
        scope.names.entityAt[member] == kNoEntity || scope.names.of(member).bindings.empty())
      return;
    const NodeIndex type = types.declaredFor(scope.names.of(member).bindings[0]);
    if (type == kNoNode || scope.outline.opensPair(member + 1)) return;
    const auto [variable, isNew] =
        variables.try_emplace(scope.names.entityAt[member], namePiece(tree, member, true));
    if (isNew) {
      variable->second.text = fresh.take(member);
      const bool isAlike = std::exchange(lastType, denseText(tree, type)) == denseText(tree, type);
      if (!declarations.empty()) append(declarations, markOf(tree, isAlike ? "," : ";"), false);
      if (!isAlike) append(declarations, piecesOf(tree, type));
      append(declarations, {variable->second});
      variable->second.binds = false;
    }
    edit.rewrites.push_back({use, member + 1, {variable->second}});
  }
  append(declarations, markOf(tree, ";"), false);
  const uint32_t front = tree.nodes[statement].first;
  if (base->edit.deletions[0] == statement) {
    edit.rewrites.push_back(rewriteOf(tree, statement, std::move(declarations)));
  } else {
    edit.add(base->edit);
    putBefore(tree, front, front, std::move(declarations), edit);
  }
  proposals.push_back({std::move(edit), kSplit, statement});
}

}  // namespace

/// Lets a record give way to a plain type, or to a variable for each of its members.
void proposeRecords(const Scope& scope, Proposals& proposals) {
  const TypeGuesses types(scope);
  for (const Body& body : scope.names.bodies) {
    flatten(scope, types, body, proposals);
    dissolve(scope, body, proposals);
  }
  if (scopingOf(scope).declarators.empty()) return;
  for (const Entity& entity : scope.names.entities) split(scope, types, entity, proposals);
}

}  // namespace whittle::inline passes

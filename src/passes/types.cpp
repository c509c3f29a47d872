#include <algorithm>
#include <map>

#include "passes/substitution.h"

namespace whittle::inline passes {
namespace {

constexpr Variant kSimpler{"simpler", Odds::Doubtful, Loss::Little};
constexpr Variant kRecordValue{"value", Odds::Doubtful, Loss::Little};
constexpr Variant kTemporary{"temporary", Odds::Even, Loss::Little};

constexpr size_t kMostTypes = 2;
constexpr uint32_t kHeaviest = 60;

/// The names of the file's last few light records that need no arguments: mostly the user's own.
std::vector<uint32_t> plainTypes(const Scope& scope) {
  std::vector<uint32_t> found;
  for (auto body = scope.names.bodies.rbegin();
       body != scope.names.bodies.rend() && found.size() < kMostTypes; ++body) {
    if (body->isNamespace || body->name == kNoNode || headOf(scope, body->name)) continue;
    const StatementIndex statement = scope.references.statementAt(body->name);
    const References::Statement& place = scope.references.statements[statement];
    if (place.parent == 0 && place.inNamespace == 0 && scope.references.nodeOf(statement).weight <= kHeaviest)
      found.push_back(body->name);
  }
  return found;
}

/// Whether the node names a type that depends on others, in a place where a record could stand.
bool isDerivedType(const Scope& scope, NodeIndex index) {
  const Tree& tree = scope.tree;
  const Node& node = tree.nodes[index];
  const auto takes = [&](Symbol rule) { return tree.language->derives(node.slot, rule); };
  if (index == 0 || node.weight < 2 || node.weight > kHeaviest || node.slot == kLoose ||
      node.slot == kNoSymbol || std::ranges::none_of(scopingOf(scope).records, takes))
    return false;
  bool isDerived = false;
  for (uint32_t token = node.first; token < node.last; ++token) {
    if (scope.names.bindsAt[token]) return false;
    isDerived =
        isDerived || (scope.names.entityAt[token] != kNoEntity &&
                      (scope.outline.opensPair(token + 1) ||
                       scope.outline.bracketAround(token) != scope.outline.bracketAround(node.first)));
  }
  const bool endsWithName =
      scope.names.entityAt[node.last - 1] != kNoEntity || scope.outline.partnerOf(node.last - 1) != kNoNode;
  return isDerived && endsWithName;
}

/// Whether the node is all of an argument, and names something that the file defines.
bool isComputedArgument(const Scope& scope, NodeIndex index) {
  const Node& node = scope.tree.nodes[index];
  const uint32_t opener = index == 0 ? kNoNode : scope.outline.bracketAround(node.first);
  if (opener == kNoNode || opener == 0 || node.weight > kHeaviest ||
      scope.tree.tokens[opener - 1].role == Role::Plain)
    return false;
  const std::vector<NodeIndex> arguments = argumentsAfter(scope, opener);
  const auto entities = std::span(scope.names.entityAt).subspan(node.first, node.last - node.first);
  return std::ranges::count(arguments, index) > 0 &&
         std::ranges::any_of(entities, [](EntityIndex entity) { return entity != kNoEntity; });
}

Pieces valueOf(const Tree& tree, const std::vector<TemplateWord>& words, uint32_t record) {
  Pieces pieces;
  for (const TemplateWord& word : words)
    pieces.push_back(word.hole.empty() ? word.piece : namePiece(tree, record, false));
  return pieces;
}

/// `S v; v.f();` becomes `S().f();`.
void proposeTemporaries(const Scope& scope, Proposals& proposals) {
  for (const auto& [rule, words] : scope.tree.language->hints().recordValues) {
    for (const Entity& entity : scope.names.entities) {
      if (entity.bindings.size() != 1 || entity.uses.size() != 1 || entity.bindings[0] == 0) continue;
      const uint32_t type = entity.bindings[0] - 1;
      if (scope.names.entityAt[type] == kNoEntity || scope.names.of(type).kind != Entity::Kind::Record ||
          scope.names.isParameter[type + 1] || scope.outline.opensPair(type + 2))
        continue;
      std::optional<Undefinition> base = undefine(scope, entity);
      if (!base || base->uses.empty()) continue;
      base->edit.rewrites.push_back({base->uses[0], base->uses[0] + 1, valueOf(scope.tree, words, type)});
      const NodeIndex definition = base->edit.deletions[0];
      proposals.push_back({std::move(base->edit), kTemporary, definition});
    }
  }
}

void proposeValues(const Scope& scope, const std::vector<uint32_t>& types, Proposals& proposals) {
  const Tree& tree = scope.tree;
  for (const auto& [rule, words] : tree.language->hints().recordValues) {
    for (const NodeIndex node : scope.nodes) {
      if (!standsFor(tree, node, rule) || !isComputedArgument(scope, node)) continue;
      for (uint32_t rank = 0; rank < types.size(); ++rank) {
        Edit edit{.rewrites = {rewriteOf(tree, node, valueOf(tree, words, types[rank]))}};
        if (defineBefore(scope, types[rank], tree.nodes[node].first, edit))
          proposals.push_back(
              {.edit = std::move(edit), .variant = kRecordValue, .node = node, .subkind = rank});
      }
    }
  }
}

}  // namespace

/// Puts a plain record of the file in place of a derived type, wherever that is spelt so, and a value of
/// it in place of an argument.
void proposeTypes(const Scope& scope, Proposals& proposals) {
  const Tree& tree = scope.tree;
  const std::vector<uint32_t> types =
      scopingOf(scope).heads.empty() ? std::vector<uint32_t>() : plainTypes(scope);
  if (scope.grain == 1) proposeTemporaries(scope, proposals);
  if (types.empty()) return;
  proposeValues(scope, types, proposals);
  std::map<std::pair<std::string, EntityIndex>, std::vector<NodeIndex>> mentions;
  for (const NodeIndex node : scope.nodes) {
    if (!isDerivedType(scope, node)) continue;
    // Like text with other parameters is another type.
    std::pair<std::string, EntityIndex> key{"", kNoEntity};
    for (uint32_t token = tree.nodes[node].first; token < tree.nodes[node].last; ++token) {
      key.first += tree.textOf(token);
      if (scope.names.entityAt[token] != kNoEntity)
        key.second = key.second * 31 + scope.names.entityAt[token];
    }
    mentions[key].push_back(node);
  }
  for (const auto& [key, nodes] : mentions) {
    for (uint32_t rank = 0; rank < types.size(); ++rank) {
      const Pieces pieces{namePiece(tree, types[rank], false)};
      Edit edit;
      for (const NodeIndex node : nodes) edit.rewrites.push_back(rewriteOf(tree, node, pieces));
      if (defineBefore(scope, types[rank], tree.nodes[nodes[0]].first, edit))
        proposals.push_back(
            {.edit = std::move(edit), .variant = kSimpler, .node = nodes[0], .subkind = rank});
    }
  }
}

}  // namespace whittle::inline passes

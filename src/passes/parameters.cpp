#include <algorithm>

#include "passes/parts.h"

namespace whittle {
namespace {

enum Variant : uint32_t { kOne, kAll, kBrackets, kSubscripts, kHead };

/// The brackets of one list of parameters, and of all the lists of arguments for it.
struct Lists {
  std::vector<Edit> byPosition;
  Edit brackets;

  /// `first` is where the tokens begin that go with the brackets.
  void add(const Scope& scope, uint32_t first, uint32_t opener) {
    brackets.rewrites.push_back({first, scope.outline.partnerOf(opener) + 1});
    const std::vector<NodeIndex> arguments = argumentsAfter(scope, opener);
    byPosition.resize(std::max(byPosition.size(), arguments.size()));
    for (size_t i = 0; i < arguments.size(); ++i) byPosition[i].deletions.push_back(arguments[i]);
  }

  void propose(Variant bracketsVariant, NodeIndex where, Proposals& proposals) {
    if (brackets.rewrites.size() < 2) return;
    proposals.push_back(
        {std::move(brackets), bracketsVariant, bracketsVariant == kBrackets ? 0.05 : 0.6, where});
    Edit all;
    for (Edit& one : byPosition) {
      all.add(one);
      if (one.deletions.size() + one.rewrites.size() > 1)
        proposals.push_back({std::move(one), kOne, 0.8, where});
    }
    if (byPosition.size() > 1 && bracketsVariant != kHead)
      proposals.push_back({std::move(all), kAll, 0.8, where});
  }
};

void proposeForSuffixes(const Scope& scope, const Entity& entity, Proposals& proposals) {
  const uint32_t opener = entity.bindings.back() + 1;
  if (!scope.outline.opensPair(opener)) return;
  const std::string_view bracket = scope.tree.textOf(opener);
  Lists lists;
  for (const std::vector<uint32_t>* tokens : {&entity.bindings, &entity.uses}) {
    for (const uint32_t name : *tokens) {
      if (scope.outline.opensPair(name + 1) && scope.tree.textOf(name + 1) == bracket)
        lists.add(scope, name + 1, name + 1);
    }
  }
  lists.propose(bracket == "["   ? kSubscripts
                : bracket == "<" ? kHead
                                 : kBrackets,
                nodeAround(scope, opener), proposals);
}

/// Gives the uses of a parameter its argument, or else a default, so that the parameter can go.
void substitute(const Scope& scope, NodeIndex parameter, NodeIndex argument, Edit& edit) {
  const Tree& tree = scope.tree;
  for (uint32_t token = tree.nodes[parameter].first; token < tree.nodes[parameter].last; ++token) {
    if (!scope.names.bindsAt[token]) continue;
    for (const uint32_t use : scope.names.entities[scope.names.entityAt[token]].uses) {
      if (argument != kNoNode) {
        edit.rewrites.push_back({use, use + 1, piecesOf(tree, argument)});
      } else if (const auto defaults = defaultsFor(tree, scope.outline.leafOf(use)); !defaults.empty()) {
        edit.rewrites.push_back({use, use + 1, *defaults[0]});
      }
    }
  }
}

/// Parameters that stand before the name, as in `template <class T> struct S`.
void proposeForHeads(const Scope& scope, const Entity& entity, Proposals& proposals) {
  const auto opensAngle = [&](uint32_t token) {
    return scope.outline.opensPair(token) && scope.tree.textOf(token) == "<";
  };
  Lists lists;
  NodeIndex where = kNoNode;
  for (const uint32_t name : entity.bindings) {
    const NodeIndex statement = scope.outline.statementAt(name);
    if (statement == kNoNode) return;
    const uint32_t first = scope.tree.nodes[statement].first;
    if (!opensAngle(first + 1) || scope.outline.partnerOf(first + 1) > name) return;
    lists.add(scope, first, first + 1);
    where = nodeAround(scope, first + 1);
  }
  for (const uint32_t name : entity.uses) {
    if (opensAngle(name + 1)) lists.add(scope, name + 1, name + 1);
  }
  const size_t heads = entity.bindings.size();
  for (Edit& one : lists.byPosition) {
    const NodeIndex argument = one.deletions.size() > heads ? one.deletions.back() : kNoNode;
    for (size_t i = 0; i < std::min(heads, one.deletions.size()); ++i)
      substitute(scope, one.deletions[i], argument, one);
    lists.brackets.add({.rewrites = one.rewrites});
  }
  lists.propose(kHead, where, proposals);
}

}  // namespace

/// Wherever a name is defined or used with brackets: drops one parameter, or all, or the brackets too.
void proposeParameters(const Scope& scope, Proposals& proposals) {
  for (const Entity& entity : scope.names.entities) {
    if (entity.bindings.empty()) continue;
    proposeForSuffixes(scope, entity, proposals);
    proposeForHeads(scope, entity, proposals);
  }
}

}  // namespace whittle

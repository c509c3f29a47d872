#include <algorithm>

#include "passes/parts.h"

namespace whittle {
namespace {

enum Variant : uint32_t { kOne, kAll, kBrackets };

/// The elements of the list in the brackets that an opener starts.
std::vector<NodeIndex> argumentsAfter(const Scope& scope, uint32_t opener) {
  const Tree& tree = scope.tree;
  NodeIndex node = scope.outline.leafOf(opener) + 1;
  if (!tree.nodes[node].isList() || tree.nodes[node].last > scope.outline.partnerOf(opener)) return {};
  const auto byCommas = [&](NodeIndex list) {
    return tree.nodes[list].isList() && tree.isSeparated(list) &&
           tree.textOf(tree.nodes[tree.nodes[list + 1].end].first) == ",";
  };
  if (tree.nodes[node].kind == NodeKind::Optional && byCommas(node + 1)) ++node;
  return tree.nodes[node].kind != NodeKind::Plus || byCommas(node) ? tree.childrenOf(node)
                                                                   : std::vector<NodeIndex>();
}

}  // namespace

/// Wherever a name is defined or used with brackets: drops one parameter, or all, or the brackets too.
void proposeParameters(const Scope& scope, Proposals& proposals) {
  for (const Entity& entity : scope.names.entities) {
    if (entity.bindings.empty() || !scope.outline.opensPair(entity.bindings.back() + 1)) continue;
    std::vector<Edit> byPosition;
    Edit brackets;
    for (const std::vector<uint32_t>* tokens : {&entity.bindings, &entity.uses}) {
      for (const uint32_t name : *tokens) {
        if (!scope.outline.opensPair(name + 1)) continue;
        brackets.rewrites.push_back({name + 1, scope.outline.partnerOf(name + 1) + 1});
        const std::vector<NodeIndex> arguments = argumentsAfter(scope, name + 1);
        byPosition.resize(std::max(byPosition.size(), arguments.size()));
        for (size_t i = 0; i < arguments.size(); ++i) byPosition[i].deletions.push_back(arguments[i]);
      }
    }
    if (brackets.rewrites.size() < 2) continue;
    const NodeIndex where = scope.tree.nodes[scope.outline.leafOf(entity.bindings.back() + 1)].parent;
    const bool subscripts = scope.tree.textOf(entity.bindings.back() + 1) == "[";
    proposals.push_back({std::move(brackets), kBrackets + subscripts, subscripts ? 0.6 : 0.05, where});
    Edit all;
    for (Edit& one : byPosition) {
      all.add(one);
      if (one.deletions.size() > 1) proposals.push_back({std::move(one), kOne, 0.8, where});
    }
    if (byPosition.size() > 1) proposals.push_back({std::move(all), kAll, 0.8, where});
  }
}

}  // namespace whittle

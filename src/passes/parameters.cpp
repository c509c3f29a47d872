#include <algorithm>

#include "passes/parts.h"

namespace whittle {
namespace {

enum Variant : uint32_t { kOne, kAll, kBrackets };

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

#pragma once

#include "passes/parts.h"

namespace whittle::inline passes {

/// What a name stands for, as far as the manifest tells. One sort cannot take the place of another.
enum class NameSort : uint8_t { Unknown, Label, Type, Value };

class NameSorts {
 public:
  explicit NameSorts(const Scope& scope)
      : scope_(scope),
        labels_(scope.tree, scopingOf(scope).labels),
        types_(scope.tree, scopingOf(scope).types),
        values_(scope.tree, scopingOf(scope).values) {}

  NameSort of(const Entity& entity) {
    if (!entity.bindings.empty() && labels_.around(scope_.outline, entity.bindings[0]) != kNoNode)
      return NameSort::Label;
    // A template's argument can be a type or a value, and the grammar cannot tell which.
    if (scopingOf(scope_).types.empty() || !scopingOf(scope_).heads.empty() || entity.uses.empty())
      return NameSort::Unknown;
    const auto startsType = [&](uint32_t use) {
      const NodeIndex type = types_.around(scope_.outline, use);
      return type != kNoNode && !values_.has(type) &&
             scope_.outline.bracketAround(scope_.tree.nodes[type].first) == scope_.outline.bracketAround(use);
    };
    return std::ranges::any_of(entity.uses, startsType) ? NameSort::Type : NameSort::Value;
  }

  bool isType(NodeIndex node) { return types_.has(node); }

  static bool differ(NameSort a, NameSort b) {
    return a != b && (std::min(a, b) != NameSort::Unknown || std::max(a, b) == NameSort::Label);
  }

 private:
  const Scope& scope_;
  RuleSet labels_;
  RuleSet types_;
  RuleSet values_;
};

}  // namespace whittle::inline passes

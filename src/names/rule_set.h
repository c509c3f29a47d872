#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "names/outline.h"
#include "tree/builder.h"
#include "tree/language.h"
#include "tree/sections.h"

namespace whittle::inline names {

/// Whether the node is a sentence of the rule, in a place that takes one.
inline bool isSentenceOf(const Tree& tree, NodeIndex node, Symbol rule) {
  const Node& at = tree.nodes[node];
  return at.slot != kLoose && at.slot != kNoSymbol && tree.language->derives(at.slot, rule) &&
         tree.language->derives(rule, at.symbol);
}

/// Whether the node is, or could be, a sentence of the rule.
inline bool standsFor(const Tree& tree, NodeIndex node, Symbol rule) {
  const Node& at = tree.nodes[node];
  if (at.symbol != at.slot) return isSentenceOf(tree, node, rule);
  return at.slot != kLoose && at.slot != kNoSymbol && tree.language->derives(at.slot, rule);
}

/// Tells which nodes are of some rules. It asks the grammar once for each shape.
class RuleSet {
 public:
  using Test = bool (*)(const Tree&, NodeIndex, Symbol);

  RuleSet(const Tree& tree, const std::vector<Symbol>& rules, Test test = isSentenceOf)
      : tree_(tree), rules_(rules), test_(test), known_(tree.nodes.shapeCount()) {}

  bool has(NodeIndex node) {
    if (rules_.empty()) return false;
    std::optional<bool>& known = known_[tree_.nodes[node].shapeIndex];
    if (!known) known = std::ranges::any_of(rules_, [&](Symbol rule) { return test_(tree_, node, rule); });
    return *known;
  }

  /// The nearest such node that holds the token and lies in the token's statement, or kNoNode.
  NodeIndex around(const Outline& outline, uint32_t token) {
    constexpr int kMostLevels = 32;
    NodeIndex node = rules_.empty() ? 0 : outline.leafOf(token);
    for (int level = 0; level < kMostLevels && node != 0; ++level, node = tree_.nodes[node].parent) {
      if (has(node)) return node;
      if (outline.isStatement(node)) break;
    }
    return kNoNode;
  }

 private:
  const Tree& tree_;
  const std::vector<Symbol>& rules_;
  Test test_;
  std::vector<std::optional<bool>> known_;  // by shape
};

/// That of the token's own file, whose marks may mean something else in another. Its rules have the numbers
/// of that file's language, not the tree's.
inline const Scoping& scopingAt(const Tree& tree, uint32_t token) {
  const Section* section = tree.sections.empty() ? nullptr : sectionAt(tree, token);
  return (section && section->entry->language ? *section->entry->language : *tree.language).hints().scoping;
}

using Marks = std::vector<std::string> Scoping::*;

/// Whether the token is one of the manifest's marks. Any index will do.
inline bool isMark(const Tree& tree, uint32_t token, Marks marks) {
  return token < tree.tokens.size() &&
         std::ranges::count(scopingAt(tree, token).*marks, tree.textOf(token)) > 0;
}

/// Whether the name follows an accessor or a qualifier, and so is no variable in scope.
inline bool isSelected(const Tree& tree, uint32_t name) {
  return isMark(tree, name - 1, &Scoping::accessors) || isMark(tree, name - 1, &Scoping::qualifiers);
}

}  // namespace whittle::inline names

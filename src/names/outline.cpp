#include "names/outline.h"

#include <algorithm>

#include "names/rule_set.h"

namespace whittle {
namespace {

bool looksLikeStatement(const Tree& tree, NodeIndex index) {
  const Node& node = tree.nodes[index];
  const auto breaks = [&](uint32_t token) {
    return token == 0 || token == tree.tokens.size() || breaksLine(tree.gapBefore(token));
  };
  const Token& last = tree.tokens[node.last - 1];
  if (isVirtual(last.role) || last.role == Role::Chunk || tree.textOf(node.last - 1) == ";") return true;
  return breaks(node.first) && (breaks(node.last) || tree.textOf(node.last) == ",");
}

}  // namespace

Outline::Outline(const Tree& tree)
    : isStatement_(tree.nodes.size()),
      leaves_(tree.tokens.size(), kNoNode),
      statements_(tree.nodes.size(), kNoNode),
      partners_(matchBrackets(tree.text, tree.tokens)),
      enclosing_(enclosingBrackets(partners_)) {
  const std::vector<Symbol>& rules = tree.language->hints().statements;
  RuleSet statements(tree, rules, standsFor);
  for (NodeIndex index = 1; index < tree.nodes.size(); ++index) {
    const Node& node = tree.nodes[index];
    if (node.kind == NodeKind::Leaf) leaves_[node.first] = index;
    if (tree.isElement(index) && tree.nodes[node.parent].kind != NodeKind::Optional) {
      isStatement_[index] =
          rules.empty() || node.slot == kLoose ? looksLikeStatement(tree, index) : statements.has(index);
    }
    statements_[index] = isStatement_[index] ? index : statements_[node.parent];
  }
}

}  // namespace whittle

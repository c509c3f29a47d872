#include "names/outline.h"

#include <algorithm>

#include "tree/builder.h"
#include "tree/language.h"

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

bool standsFor(const Tree& tree, NodeIndex node, Symbol rule) {
  const Node& at = tree.nodes[node];
  if (at.slot == kLoose || at.slot == kNoSymbol) return false;
  return tree.language->derives(at.slot, rule) &&
         (at.symbol == at.slot || tree.language->derives(rule, at.symbol));
}

Outline::Outline(const Tree& tree)
    : isStatement_(tree.nodes.size()),
      leaves_(tree.tokens.size(), kNoNode),
      statements_(tree.nodes.size(), kNoNode),
      partners_(matchBrackets(tree.text, tree.tokens)) {
  const std::vector<Symbol>& rules = tree.language->hints().statements;
  for (NodeIndex index = 1; index < tree.nodes.size(); ++index) {
    const Node& node = tree.nodes[index];
    if (node.kind == NodeKind::Leaf) leaves_[node.first] = index;
    if (tree.isElement(index) && tree.nodes[node.parent].kind != NodeKind::Optional) {
      const auto fits = [&](Symbol rule) { return standsFor(tree, index, rule); };
      isStatement_[index] = rules.empty() || node.slot == kLoose
                                ? looksLikeStatement(tree, index)
                                : std::any_of(rules.begin(), rules.end(), fits);
    }
    statements_[index] = isStatement_[index] ? index : statements_[node.parent];
  }
}

}  // namespace whittle

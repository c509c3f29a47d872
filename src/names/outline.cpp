#include "names/outline.h"

#include <algorithm>

#include "names/rule_set.h"

namespace whittle::inline names {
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

Outline::Outline(const Tree& tree) : isStatement_(tree.nodes.size()) {
  findBrackets(tree);
  const std::vector<Symbol>& rules = tree.language->hints().statements;
  RuleSet statements(tree, rules, standsFor);
  statements_.add(kNoNode);
  for (NodeIndex index = 1; index < tree.nodes.size(); ++index) {
    const Node node = tree.nodes[index];
    if (node.kind == NodeKind::Leaf) {
      while (leaves_.size() < node.first) leaves_.add(kNoNode);
      leaves_.add(index);
    }
    if (!node.separator && tree.nodes[node.parent].kind >= NodeKind::Star) {
      isStatement_[index] =
          rules.empty() || node.slot == kLoose ? looksLikeStatement(tree, index) : statements.has(index);
    }
    statements_.add(isStatement_[index] ? index : statements_[node.parent]);
  }
  while (leaves_.size() < tree.tokens.size()) leaves_.add(kNoNode);
}

void Outline::findBrackets(const Tree& tree) {
  const std::vector<uint32_t> partners = matchBrackets(tree);
  const std::vector<uint32_t> enclosing = enclosingBrackets(partners);
  for (uint32_t token = 0; token < partners.size(); ++token) {
    const auto distanceTo = [&](uint32_t other) { return other == kNoNode ? 0 : other - token; };
    brackets_.add({.toPartner = distanceTo(partners[token]), .toEnclosing = distanceTo(enclosing[token])});
  }
}

}  // namespace whittle::inline names

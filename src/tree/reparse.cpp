#include "tree/reparse.h"

#include "tree/builder.h"
#include "tree/language.h"

namespace whittle {
namespace {

uint64_t looseWeight(const Tree& tree) {
  uint64_t weight = 0;
  for (NodeIndex node = 0; node < tree.nodes.size();) {
    const bool loose = tree.nodes[node].slot == kLoose;
    weight += loose ? tree.nodes[node].weight : 0;
    node = loose ? tree.nodes[node].end : node + 1;
  }
  return weight;
}

}  // namespace

Tree parseKeepingIds(const Tree& old, std::string text) {
  Tree fresh = old.language->parse(std::move(text));
  fresh.nextTokenId = old.nextTokenId;
  // White space may differ, so tokens are matched by the token bytes before them.
  size_t next = 0;
  size_t oldOffset = 0;
  size_t offset = 0;
  for (Token& token : fresh.tokens) {
    const auto passed = [&](const Token& other) {
      return oldOffset < offset || (oldOffset == offset && isVirtual(other.role) && !isVirtual(token.role));
    };
    for (; next < old.tokens.size() && passed(old.tokens[next]); ++next) oldOffset += old.textOf(next).size();
    const bool same =
        next < old.tokens.size() && oldOffset == offset && old.textOf(next).size() == token.end - token.begin;
    token.id = same ? old.tokens[next].id : fresh.nextTokenId++;
    if (same) oldOffset += old.textOf(next++).size();
    offset += token.end - token.begin;
  }
  return fresh;
}

TreePtr reparse(const TreePtr& tree) {
  Tree fresh = parseKeepingIds(*tree, tree->text);
  if (fresh.size > tree->size || looseWeight(fresh) > looseWeight(*tree)) return tree;
  return std::make_shared<const Tree>(std::move(fresh));
}

}  // namespace whittle

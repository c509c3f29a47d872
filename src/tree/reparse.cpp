#include "tree/reparse.h"

#include "tree/builder.h"
#include "tree/language.h"

namespace whittle::inline tree {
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

Tree parseKeepingOrigins(const Tree& old, std::string text) {
  Tree fresh = old.language->parse(std::move(text));
  if (old.tokens.empty()) return fresh;
  // White space may differ, so tokens are matched by the token bytes before them.
  size_t match = 0;
  size_t matchOffset = 0;
  size_t offset = 0;
  fresh.tokens.changeEach([&](Token& token) {
    while (match + 1 < old.tokens.size() && matchOffset + old.textOf(match).size() <= offset &&
           !(isVirtual(token.role) && isVirtual(old.tokens[match].role) && matchOffset == offset)) {
      matchOffset += old.textOf(match++).size();
    }
    token.origin = old.tokens[match].origin + (token.role == Role::Chunk ? offset - matchOffset : 0);
    offset += token.end - token.begin;
  });
  return fresh;
}

TreePtr reparse(const TreePtr& tree) {
  Tree fresh = parseKeepingOrigins(*tree, tree->text);
  if (fresh.size > tree->size || looseWeight(fresh) > looseWeight(*tree)) return tree;
  return std::make_shared<const Tree>(std::move(fresh));
}

}  // namespace whittle::inline tree

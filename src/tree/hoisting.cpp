#include "tree/hoisting.h"

#include "tree/language.h"

namespace whittle::inline tree {

bool canReplace(const Tree& tree, NodeIndex node, NodeIndex descendant) {
  const Node& inner = tree.nodes[descendant];
  const Symbol slot = tree.nodes[node].slot;
  // The root stays an inner node, so that it is there whatever else goes.
  if (inner.separator || (node == 0 && inner.kind == NodeKind::Leaf)) return false;
  return slot != kNoSymbol && tree.language->derives(slot, inner.symbol);
}

bool canSplice(const Tree& tree, NodeIndex node, NodeIndex descendant) {
  if (!tree.isElement(node) || tree.nodes[descendant].kind < NodeKind::Star) return false;
  const NodeIndex list = tree.nodes[node].parent;
  if (tree.nodes[list].kind == NodeKind::Optional || tree.isSeparated(list) != tree.isSeparated(descendant))
    return false;
  const Symbol separator = tree.isSeparated(list) ? tree.nodes[tree.nodes[list + 1].end].symbol : kNoSymbol;
  for (NodeIndex child = descendant + 1; child < tree.nodes[descendant].end; child = tree.nodes[child].end) {
    if (tree.nodes[child].separator ? tree.nodes[child].symbol != separator : !canReplace(tree, node, child))
      return false;
  }
  return true;
}

std::vector<Hoist> nearestHoists(const Tree& tree, NodeIndex node, int depth) {
  std::vector<Hoist> hoists;
  std::vector<NodeIndex> level{node};
  for (; depth > 0 && !level.empty(); --depth) {
    std::vector<NodeIndex> below;
    for (const NodeIndex parent : level) {
      for (const NodeIndex child : tree.childrenOf(parent)) {
        const bool lighter =
            tree.nodes[child].weight < tree.nodes[node].weight && tree.nodes[child].weight > 0;
        if (lighter && canSplice(tree, node, child)) {
          hoists.push_back({node, child, true});
        } else if (lighter && canReplace(tree, node, child)) {
          hoists.push_back({node, child, false});
        } else {
          below.push_back(child);
        }
      }
    }
    level = std::move(below);
  }
  return hoists;
}

}  // namespace whittle::inline tree

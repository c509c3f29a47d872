#include "search/hdd.h"

#include <map>

#include "tree/language.h"

namespace whittle::inline search {
namespace {

bool isOptional(const Tree& tree, NodeIndex node) {
  return tree.isElement(node) || tree.nodes[node].kind == NodeKind::Star ||
         tree.nodes[node].kind == NodeKind::Optional;
}

/// The shortest text for a node that the grammar requires, if that is smaller than the node.
std::optional<Rewrite> emptiedAt(const Tree& tree, NodeIndex index) {
  const Node& node = tree.nodes[index];
  const Symbol slot =
      node.slot == kNoSymbol && node.kind == NodeKind::Plus ? tree.nodes[index + 1].slot : node.slot;
  const std::optional<Pieces>& pieces = tree.language->shortest(slot);
  if (!pieces || sizeAfter(tree, {{node.first, node.last, &*pieces}}) >= tree.size) return std::nullopt;
  return Rewrite{node.first, node.last, *pieces};
}

}  // namespace

bool Hdd::advance() {
  std::vector<NodeIndex> below;
  for (const NodeIndex node : level_) {
    for (const NodeIndex child : tree()->childrenOf(node)) below.push_back(child);
  }
  level_ = below;
  // Taking away a token that the grammar would put back changes nothing.
  std::erase_if(below,
                [&](NodeIndex node) { return !isOptional(*tree(), node) && !emptiedAt(*tree(), node); });
  minimize(std::move(below), true);
  return !level_.empty();
}

Edit Hdd::removal(const std::vector<NodeIndex>& nodes) const {
  Edit edit;
  std::map<NodeIndex, size_t> left;  // elements, by `+` list
  for (const NodeIndex node : nodes) {
    const NodeIndex parent = tree()->nodes[node].parent;
    bool required = !isOptional(*tree(), node);
    if (tree()->nodes[parent].kind == NodeKind::Plus) {
      if (!left.contains(parent)) left[parent] = tree()->childrenOf(parent).size();
      required = --left[parent] == 0;
    }
    if (!required) {
      edit.deletions.push_back(node);
    } else if (std::optional<Rewrite> rewrite = emptiedAt(*tree(), node)) {
      edit.rewrites.push_back(std::move(*rewrite));
    }
  }
  return edit;
}

void Hdd::accepted(const std::vector<NodeIndex>& moved) {
  for (NodeIndex& node : level_) node = moved[node];
  std::erase(level_, kNoNode);
}

}  // namespace whittle::inline search

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tree/tree.h"

namespace whittle::inline tree {

/// Puts a descendant in a node's place. With `splice`, the descendant is a list whose elements
/// join the list that holds the node.
struct Hoist {
  NodeIndex node = kNoNode;
  NodeIndex descendant = kNoNode;
  bool splice = false;
};

/// Replaces tokens [first, last), which is never empty, by the pieces.
struct Rewrite {
  uint32_t first = 0;
  uint32_t last = 0;
  Pieces pieces;
};

/// Changes to one tree, as data. Where changes nest, the outer one wins.
struct Edit {
  std::vector<NodeIndex> deletions;  // list elements take a separator with them
  std::vector<Hoist> hoists;
  std::vector<Rewrite> rewrites;

  void add(const Edit& other);
};

/// Tokens [first, last) go, and `pieces`, if any, come. Points into the edit that it was made from.
struct Cut {
  uint32_t first = 0;
  uint32_t last = 0;
  const Pieces* pieces = nullptr;
};

/// The edit as cuts, in order and without overlap.
std::vector<Cut> cutsOf(const Tree& tree, const Edit& edit);

/// The size that the tree will have after the cuts.
Size sizeAfter(const Tree& tree, const std::vector<Cut>& cuts);

/// The text after the edit. With no changes, exactly the tree's text.
std::string print(const Tree& tree, const Edit& edit);

/// The tree of `print(tree, edit)`, made without parsing.
/// `moved`, if given, receives each old node's new index, or kNoNode.
Tree apply(const Tree& tree, const Edit& edit, std::vector<NodeIndex>* moved = nullptr);

}  // namespace whittle::inline tree

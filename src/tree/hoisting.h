#pragma once

#include <vector>

#include "tree/edit.h"

namespace whittle::inline tree {

/// Whether the descendant's text is valid in the node's place.
bool canReplace(const Tree& tree, NodeIndex node, NodeIndex descendant);

/// Whether the descendant is a list whose elements are valid in the list that holds the node.
bool canSplice(const Tree& tree, NodeIndex node, NodeIndex descendant);

/// The nearest lighter descendants, at most `depth` levels down, that can take the node's place.
std::vector<Hoist> nearestHoists(const Tree& tree, NodeIndex node, int depth);

}  // namespace whittle::inline tree

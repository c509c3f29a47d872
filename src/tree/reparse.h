#pragma once

#include "tree/tree.h"

namespace whittle::inline tree {

/// A fresh parse of the tree's text, whose tokens keep their origins. Gives `tree` back if the fresh one
/// leaves more unparsed, or is larger, so that parsing never undoes progress.
TreePtr reparse(const TreePtr& tree);

/// Parses `text`, which has the tokens of `old` where it can, and gives those their origins.
Tree parseKeepingOrigins(const Tree& old, std::string text);

}  // namespace whittle::inline tree

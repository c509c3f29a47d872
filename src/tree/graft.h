#pragma once

#include <optional>
#include <vector>

#include "tree/directive_words.h"
#include "tree/tree.h"

namespace whittle::inline tree {

/// Text that was hidden from the grammar as one comment, and then parsed by itself.
struct Graft {
  uint32_t token = 0;  // the comment
  Tree tree;           // of the comment's text
  std::optional<DirectiveKind> directive;
};

/// Puts each graft's tokens in place of its comment, and its nodes where they can go by themselves: among
/// the statements beside them, or else in a list of their own. An `#if` chain that lies within one list
/// becomes one element of it. The grafts are in order.
void graft(Tree& host, const std::vector<Graft>& grafts);

}  // namespace whittle::inline tree

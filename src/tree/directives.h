#pragma once

#include <vector>

#include "tree/directive_words.h"
#include "tree/tree.h"

namespace whittle::inline tree {

/// One line for the preprocessor: the mark, a word, its operands, and a token without text that ends it.
struct Directive {
  DirectiveKind kind = DirectiveKind::Other;
  uint32_t first = 0;  // tokens [first, last)
  uint32_t last = 0;
  uint32_t operands = 0;  // the token after the word
};

/// The tree's directives, in order. Line markers are comments, and not among them.
std::vector<Directive> directivesOf(const Tree& tree);

/// An `#if`, its `#elif` and `#else` lines and its `#endif`, by their indexes.
using Chain = std::vector<uint32_t>;

/// The chains that are complete, an inner one before the one around it.
std::vector<Chain> chainsOf(const std::vector<Directive>& directives);

}  // namespace whittle::inline tree

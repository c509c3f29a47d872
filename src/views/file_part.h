#pragma once

#include "tree/symbol_range.h"

namespace whittle::inline views {

/// One file's part of a tree, which may be a project's.
struct FilePart {
  const Tree& tree;
  const Language& language;
  std::string_view text;
  uint32_t first = 0;  // tokens [first, last)
  uint32_t last = 0;
  NodeIndex node = 0;
  SymbolRange symbols{.base = 0, .width = SymbolRange::kPage};
};

}  // namespace whittle::inline views

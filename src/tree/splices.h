#pragma once

#include <string>
#include <vector>

#include "tree/tree.h"

namespace whittle::inline tree {

/// Bytes [begin, end) of a text give way to others. Unlike an Edit, it knows nothing of tokens.
struct Splice {
  size_t begin = 0;
  size_t end = 0;
  std::string text;
};

/// In order, and without overlap.
using Splices = std::vector<Splice>;

/// Parses the text after the splices. Its tokens keep their origins.
Tree parseSpliced(const Tree& old, const Splices& splices);

}  // namespace whittle::inline tree

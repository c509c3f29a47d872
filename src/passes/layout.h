#pragma once

#include <string>
#include <vector>

#include "tree/tree.h"

namespace whittle::inline passes {

/// The same tokens with tidier white space, the most readable first.
std::vector<std::string> layoutsOf(const Tree& tree);

}  // namespace whittle::inline passes

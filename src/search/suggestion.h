#pragma once

#include <functional>
#include <string>
#include <vector>

#include "tree/splices.h"

namespace whittle::inline search {

/// One edit from a pass of the user's own.
struct Suggestion {
  Splices splices;
  std::string source;  // for reports
};

/// Asks those passes about a tree. It is called only for trees that have passed the test.
using Suggest = std::function<std::vector<Suggestion>(const Tree& tree)>;

}  // namespace whittle::inline search

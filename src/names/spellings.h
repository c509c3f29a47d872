#pragma once

#include <vector>

#include "names/outline.h"

namespace whittle {

using Occurrences = std::vector<uint32_t>;

/// The name tokens, grouped by their text, in the order of first appearance.
std::vector<Occurrences> groupBySpelling(const Tree& tree);

/// Sets `binds` for each name token, where no manifest says which rules define a name.
void guessBindings(const Tree& tree, const Outline& outline, const std::vector<Occurrences>& groups,
                   std::vector<bool>& binds);

}  // namespace whittle

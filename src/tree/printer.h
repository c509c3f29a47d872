#pragma once

#include <string>
#include <vector>

#include "tree/edit.h"

namespace whittle::inline tree {

/// The text after the cuts, in the user's own bytes wherever nothing was cut.
/// `tokens`, if given, receives the text's tokens.
std::string printCuts(const Tree& tree, const std::vector<Cut>& cuts, Tokens* tokens);

}  // namespace whittle::inline tree

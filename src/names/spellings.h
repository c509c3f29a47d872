#pragma once

#include <string_view>
#include <unordered_map>
#include <vector>

#include "names/graph.h"
#include "names/outline.h"

namespace whittle::inline names {

/// The name that a token spells: its text without the affixes, and of a quoted path the last part.
std::string_view spellingOf(std::string_view text, std::string_view affixes);

/// The tokens that spell a name, grouped by it, in the order of first appearance.
struct Spellings {
  explicit Spellings(const Tree& tree);

  std::unordered_map<std::string_view, uint32_t> indexes;
  Adjacency tokens;  // by index
};

/// Sets `binds` for each name token, where no manifest says which rules define a name.
void guessBindings(const Tree& tree, const Outline& outline, const Adjacency& groups,
                   std::vector<bool>& binds);

}  // namespace whittle::inline names

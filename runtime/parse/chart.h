#pragma once

#include <cstdint>
#include <vector>

#include "grammar/tables.h"
#include "parse/lookahead.h"

namespace whittle::inline parse {

/// Parses by remembering, for each rule and place, where the rule can end. That takes polynomial time
/// on the ambiguous grammars that ALL(*) prediction cannot afford, and chooses as it would.
///
/// `types` ends with two kEofLabel. Returns the alternative, from 0, at each decision of a whole parse
/// in turn; none if there is no such parse or the budget does not suffice.
std::vector<uint16_t> chartChoices(const Tables& tables, const Lookahead& lookahead,
                                   const std::vector<int>& types, uint32_t startRule);

}  // namespace whittle::inline parse

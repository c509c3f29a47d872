#pragma once

#include <vector>

#include "grammar/tables.h"

namespace whittle::inline grammar {

/// A few rules that may be the start rule, the likeliest first. Never empty.
std::vector<uint32_t> likelyStartRules(const Tables& parser);

}  // namespace whittle::inline grammar

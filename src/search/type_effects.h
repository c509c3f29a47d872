#pragma once

#include "search/analysis.h"
#include "search/model.h"

namespace whittle::inline search {

/// What the tokens at the edges of the cuts tell of types.
model::Effect effectOnTypes(const Analysis& analysis, const std::vector<Cut>& cuts, Loss loss);

}  // namespace whittle::inline search

#pragma once

#include "search/beliefs.h"
#include "search/claims.h"
#include "search/field.h"

namespace whittle {

/// The test with the best score, or a list for a minimizer that takes no chances.
struct Choice {
  std::vector<Trial> trials;  // none if no move is worth a test; several are single moves, and not complete
  Anchors anchors;
  std::vector<const Move*> shortlist;  // the best of a large field, or else none
};

/// Whether to try the deletions that are due on the final file, however unlikely.
enum class Sweep : uint8_t { No, IfNothingPromises };

/// Chooses among the moves that leave the claims alone.
Choice choose(const Field& field, const Beliefs& beliefs, const Claims& claims,
              const StrategyOptions& options, Sweep sweep);

/// What a minimizer is told that a gain weighs.
uint64_t weightOf(double gain, const StrategyOptions& options);

}  // namespace whittle

#pragma once

#include "search/trial.h"

namespace whittle {

/// The test with the best score, and beside it those that are nearly as good and independent of it.
/// No trials if no move is worth a test.
Plan planRound(std::shared_ptr<const Agenda> agenda, const Experience& experience, const Suspicion& suspicion,
               const StrategyOptions& options);

/// What a minimizer is told that a gain weighs.
uint64_t weightOf(double gain, const StrategyOptions& options);

}  // namespace whittle

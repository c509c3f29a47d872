#pragma once

#include "search/beliefs.h"

namespace whittle::inline search {

/// What to try after an invalid candidate: its group without the members that are to blame, or its edit with
/// a repair at the errors. Only those that are worth a test, the best first.
std::vector<Candidate> followUpsOf(const Candidate& invalid, std::span<const ErrorSite> errors,
                                   const Beliefs& beliefs, const Anchors& anchors,
                                   const StrategyOptions& options);

}  // namespace whittle::inline search

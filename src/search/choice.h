#pragma once

#include "search/beliefs.h"
#include "search/occupied_ranges.h"
#include "search/proposal_pool.h"

namespace whittle::inline search {

/// The test with the best score, or a list for a minimizer that takes no chances.
struct Choice {
  std::vector<Candidate>
      candidates;  // none if no proposal is worth a test; several are single proposals, and not complete
  Anchors anchors;
  std::vector<const WeighedProposal*> shortlist;  // the best of a large pool, or else none
};

/// Whether to try the deletions that are due on the final file, however unlikely.
enum class Sweep : uint8_t { No, IfNothingPromises };

/// Chooses among the proposals that leave the occupied ranges alone.
Choice choose(const ProposalPool& pool, const Beliefs& beliefs, const OccupiedRanges& occupied,
              const StrategyOptions& options, Sweep sweep);

/// What a minimizer is told that a gain weighs.
uint64_t weightOf(double gain, const StrategyOptions& options);

}  // namespace whittle::inline search

#pragma once

#include "search/beliefs.h"

namespace whittle::inline search {

/// The proposals that a test is chosen from, and what suspicion says of the statements that they free.
struct ProposalPool {
  /// Of all the set's proposals.
  ProposalPool(std::shared_ptr<const ProposalSet> proposalSet, const Beliefs& beliefs,
               const StrategyOptions& options);

  bool isWhole() const { return proposals.size() == proposalSet->proposals.size(); }

  std::shared_ptr<const ProposalSet> proposalSet;
  std::vector<const WeighedProposal*> proposals;  // in the set's order
  Anchors anchors;
  std::vector<double> freedRisk;   // by statement: the needed places that are expected in it and all it frees
  std::vector<double> freedFocus;  // likewise, the focus
};

}  // namespace whittle::inline search

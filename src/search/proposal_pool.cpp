#include "search/proposal_pool.h"

namespace whittle::inline search {

ProposalPool::ProposalPool(std::shared_ptr<const ProposalSet> whole, const Beliefs& beliefs,
                           const StrategyOptions& options)
    : proposalSet(std::move(whole)) {
  proposals.reserve(proposalSet->proposals.size());
  for (const WeighedProposal& proposal : proposalSet->proposals) proposals.push_back(&proposal);
  const Suspicion& suspicion = beliefs.suspicion;
  const std::vector<float> cumulative = suspicion.cumulative();
  const References& references = proposalSet->analysis->references;
  const auto isRoot = [](const References::Statement& each) { return each.isRoot; };
  const auto isRootOrSuspect = [&](const References::Statement& each) {
    const Node& node = proposalSet->tree().nodes[each.node];
    return each.isRoot ||
           (!each.isNamespace && cumulative[node.last] - cumulative[node.first] > model::kSuspect);
  };
  anchors = {.roots = references.where(isRoot),
             .rootsAndSuspects = references.where(isRootOrSuspect),
             .holdAll = !options.usesFreed()};
  if (options.usesFreed() && !proposalSet->tree().language->hints().scoping.mustBeUsed.empty()) {
    anchors.allButRefused = references.where([](const References::Statement& each) {
      return each.isRoot || !(each.mustBeUsed || each.isNamespace);
    });
  }
  freedRisk = proposalSet->analysis->retention.retained([&](uint32_t first, uint32_t last) {
    return cumulative[last] - cumulative[first] + suspicion.density() * (last - first);
  });
  freedFocus = proposalSet->analysis->retention.retained(
      [&](uint32_t first, uint32_t last) { return beliefs.focus.in(first, last); });
}

}  // namespace whittle::inline search

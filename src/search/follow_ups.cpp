#include "search/follow_ups.h"

#include <algorithm>

#include "search/weigher.h"

namespace whittle::inline search {

namespace {

constexpr Pass kRepairPass{"repair", Stage::Coarse, nullptr};

Candidate withoutBlamed(const Candidate& group, std::span<const ErrorSite> errors) {
  std::vector<bool> isBlamed(group.members.size());
  for (const std::vector<size_t>& suspects : blame(group, errors)) {
    for (const size_t index : suspects) isBlamed[index] = true;
  }
  Candidate rest{.proposalSet = group.proposalSet};
  for (size_t index = 0; index < isBlamed.size(); ++index) {
    if (isBlamed[index]) continue;
    rest.members.push_back(group.members[index]);
    rest.gain += group.members[index].gain();
  }
  return rest;
}

/// Whether the repair cuts all that the failed edit had changed, or any text that it had built. It is then
/// only another edit, which has its own proposal.
bool swallows(const Edit& repair, const Candidate& invalid) {
  const Tree& tree = invalid.proposalSet->tree();
  const std::vector<Cut> outer = cutsOf(tree, repair);
  const auto isSwallowed = [&](const Cut& cut) {
    const auto around = std::ranges::upper_bound(outer, cut.first, {}, &Cut::last);
    return around != outer.end() && around->first < cut.first && around->last > cut.last;
  };
  const std::vector<Cut> inner = cutsOf(tree, invalid.edit);
  return invalid.members[0].proposal->variant.buildsUp ? std::ranges::any_of(inner, isSwallowed)
                                                       : std::ranges::all_of(inner, isSwallowed);
}

/// Has no member if the repaired edit is not worth having.
Candidate repaired(const Candidate& invalid, Proposal proposal) {
  if (swallows(proposal.edit, invalid)) return {};
  proposal.variant.buildsUp = invalid.members[0].proposal->variant.buildsUp;
  const auto weighed = std::make_shared<WeighedProposal>(WeighedProposal{std::move(proposal), &kRepairPass});
  if (!invalid.proposalSet->weigher->weigh(*weighed)) return {};
  // What the failed edit cut puts as much at risk as before.
  weighed->cuts.insert(weighed->cuts.begin(), invalid.cuts.begin(), invalid.cuts.end());
  putInOrder(weighed->cuts);
  // The errors have shown which names dangle.
  weighed->effect = model::Effect::None;
  return {.proposalSet = invalid.proposalSet,
          .members = {{weighed.get(), weighed->effect}},
          .gain = weighed->gain,
          .repair = weighed};
}

double chanceIfValid(const Outlook& outlook) {
  return outlook.validity > 0 ? outlook.chance / outlook.validity : 0;
}

bool isWorthTrying(const Candidate& followUp, const Candidate& invalid, Effort effort) {
  const Size size = invalid.proposalSet->tree().size;
  if (followUp.size >= size) return false;
  const Outlook& outlook = followUp.outlook;
  if (size.tokens > model::kEndFile && !followUp.members[0].proposal->variant.buildsUp)
    return outlook.chance >= model::kLeastRepair &&
           model::isWorthATest(outlook.chance, followUp.gain, effort);
  // In a small file, clues are many and often wrong, and new text stands in for what they are about. So only
  // the risk that the repair adds counts.
  const double before = chanceIfValid(invalid.outlook);
  const double after = chanceIfValid(outlook);
  const double chance = outlook.validity * (after < before ? after / before : 1);
  return chance >= model::kLeastRepair &&
         model::isWorthATest(chance * std::max(before, model::kDoubt), followUp.gain, effort);
}

}  // namespace

std::vector<Candidate> followUpsOf(const Candidate& invalid, std::span<const ErrorSite> errors,
                                   const Beliefs& beliefs, const Anchors& anchors,
                                   const StrategyOptions& options) {
  if (invalid.repairs == model::kRepairsInARow || errors.empty()) return {};
  const Analysis& analysis = *invalid.proposalSet->analysis;
  std::vector<Candidate> found{withoutBlamed(invalid, errors)};
  if (options.uses("repair")) {
    Proposals repairs;
    const std::vector<NodeIndex> noNodes;
    const Scope scope{*analysis.tree, analysis.outline, analysis.names, analysis.references, noNodes};
    if (invalid.members[0].proposal->variant.buildsUp)
      proposeOtherTypes(scope, invalid.edit, errors[0], repairs);
    proposeRepairs(scope, invalid.edit, errors, repairs);
    for (Proposal& repair : repairs) found.push_back(repaired(invalid, std::move(repair)));
  }
  std::erase_if(found, [](const Candidate& candidate) { return candidate.members.empty(); });
  for (Candidate& candidate : found) {
    candidate.repairs = invalid.repairs + 1;
    candidate.complete(anchors);
    candidate.outlook = beliefs.outlookOf(candidate);
  }
  std::erase_if(
      found, [&](const Candidate& candidate) { return !isWorthTrying(candidate, invalid, options.effort); });
  std::ranges::stable_sort(found, std::greater(),
                           [](const Candidate& each) { return each.scoreAt(each.outlook.chance); });
  found.resize(std::min(found.size(), model::kRepairsOfFailure));
  return found;
}

}  // namespace whittle::inline search

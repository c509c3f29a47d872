#include "search/candidate.h"

#include <algorithm>

namespace whittle::inline search {
namespace {

/// Neighbours in a list can both claim the separator between them, and a freed definition may hold an edit.
void putInOrder(std::vector<Exposed>& cuts) {
  std::stable_sort(cuts.begin(), cuts.end(),
                   [](const Exposed& a, const Exposed& b) { return a.first < b.first; });
  for (size_t i = 1; i < cuts.size(); ++i) {
    cuts[i].first = std::max(cuts[i].first, cuts[i - 1].last);
    cuts[i].last = std::max(cuts[i].last, cuts[i].first);
  }
  std::erase_if(cuts, [](const Exposed& cut) { return cut.first == cut.last; });
}

}  // namespace

void Candidate::complete(const Anchors& anchors) {
  const Tree& tree = proposalSet->tree();
  std::vector<Cut> lost;
  bool takesSuspects = false;
  double loss = 0;
  for (const RatedProposal& member : members) {
    edit.add(member.proposal->edit);
    cuts.insert(cuts.end(), member.proposal->cuts.begin(), member.proposal->cuts.end());
    if (!member.takesAlong() || anchors.holdAll) continue;
    for (const Exposed& cut : member.proposal->cuts) {
      lost.push_back({cut.first, cut.last});
      loss = std::max(loss, cut.share);
    }
    // A proposal that gains nothing by itself has no choice.
    const bool dares = member.effect != model::Effect::None || member.proposal->ownGain == 0;
    takesSuspects = takesSuspects || (dares && !member.proposal->freed.empty());
  }
  // Only several proposals together can free what none frees alone.
  if (members.size() == 1 && members[0].proposal->freed.empty()) lost.clear();
  for (const NodeIndex node : proposalSet->analysis->references.freedBy(
           lost, cutsOf(tree, edit), takesSuspects ? anchors.roots : anchors.rootsAndSuspects)) {
    edit.deletions.push_back(node);
    // Suspects mostly go or stay with their use, so an outcome tells nothing of them.
    cuts.push_back({tree.nodes[node].first, tree.nodes[node].last, takesSuspects ? 0 : loss});
  }
  putInOrder(cuts);
  measure();
}

void Candidate::measure() {
  const Tree& tree = proposalSet->tree();
  std::vector<NodeIndex>& deletions = edit.deletions;
  std::sort(deletions.begin(), deletions.end());
  deletions.erase(std::unique(deletions.begin(), deletions.end()), deletions.end());
  size = sizeAfter(tree, cutsOf(tree, edit));
  text = std::make_shared<LazyText>(
      [tree = proposalSet->analysis->tree, edit = edit] { return print(*tree, edit); });
}

TestRequest Candidate::request(double chance, Turn turn) const {
  constexpr const char* kEffects[] = {
      "", ", with suspects", ", alone", ", overloaded", ", redeclared", ", an entry", ", dangling"};
  const Tree& tree = proposalSet->tree();
  const RatedProposal& largest = *std::ranges::max_element(members, {}, &RatedProposal::gain);
  const Proposal& proposal = *largest.proposal;
  std::string detail = tree.language->symbolName(tree.nodes[proposal.node].symbol) + ": " +
                       std::string(proposal.variant.name) + kEffects[static_cast<size_t>(largest.effect)];
  if (members.size() > 1) detail += ", and " + std::to_string(members.size() - 1) + " more";
  return {text, largest.proposal->pass->name, std::move(detail), chance, turn};
}

}  // namespace whittle::inline search

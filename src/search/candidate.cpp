#include "search/candidate.h"

#include <algorithm>

namespace whittle::inline search {

void putInOrder(std::vector<Exposed>& cuts) {
  std::stable_sort(cuts.begin(), cuts.end(),
                   [](const Exposed& a, const Exposed& b) { return a.first < b.first; });
  for (size_t i = 1; i < cuts.size(); ++i) {
    cuts[i].first = std::max(cuts[i].first, cuts[i - 1].last);
    cuts[i].last = std::max(cuts[i].last, cuts[i].first);
  }
  std::erase_if(cuts, [](const Exposed& cut) { return cut.first == cut.last; });
}

void Candidate::complete(const Anchors& anchors) {
  const Tree& tree = proposalSet->tree();
  std::vector<Cut> all;
  std::vector<Cut> freeing;  // the cuts that take along what they free
  bool takesSuspects = false;
  double loss = 0;
  for (const RatedProposal& member : members) {
    edit.add(member.proposal->edit);
    cuts.insert(cuts.end(), member.proposal->cuts.begin(), member.proposal->cuts.end());
    for (const Exposed& cut : member.proposal->cuts) all.push_back({cut.first, cut.last});
    if (!member.takesAlong() || anchors.holdAll) continue;
    for (const Exposed& cut : member.proposal->cuts) {
      freeing.push_back({cut.first, cut.last});
      loss = std::max(loss, cut.share);
    }
    // A proposal that gains nothing by itself has no choice.
    const bool dares = member.effect != model::Effect::None || member.proposal->ownGain == 0;
    takesSuspects = takesSuspects || (dares && !member.proposal->freed.empty());
  }
  // Only several proposals together can free what none frees alone.
  if (members.size() == 1 && members[0].proposal->freed.empty()) freeing.clear();
  lost = cuts;
  const auto takeFreed = [&](const std::vector<Cut>& gone, const std::vector<bool>& kept, double share) {
    const std::vector<Cut> made = cutsOf(tree, edit);
    for (const NodeIndex node : proposalSet->analysis->references.freedBy(gone, made, kept)) {
      edit.deletions.push_back(node);
      cuts.push_back({tree.nodes[node].first, tree.nodes[node].last, share});
      lost.push_back({tree.nodes[node].first, tree.nodes[node].last});
      all.push_back({tree.nodes[node].first, tree.nodes[node].last});
    }
  };
  // Suspects mostly go or stay with their use, so an outcome tells nothing of them.
  takeFreed(freeing, takesSuspects ? anchors.roots : anchors.rootsAndSuspects, takesSuspects ? 0 : loss);
  if (!anchors.allButRefused.empty()) takeFreed(std::vector(all), anchors.allButRefused, 0);
  putInOrder(cuts);
  putInOrder(lost);
  measure();
}

void Candidate::measure() {
  const Tree& tree = proposalSet->tree();
  std::vector<NodeIndex>& deletions = edit.deletions;
  std::sort(deletions.begin(), deletions.end());
  deletions.erase(std::unique(deletions.begin(), deletions.end()), deletions.end());
  size = sizeAfter(tree, cutsOf(tree, edit));
  file = std::make_shared<const EditedFile>(*proposalSet->analysis, edit);
  text = std::make_shared<LazyText>([file = file] { return file->text(); });
}

bool Candidate::isRivalOf(const Candidate& earlier) const {
  if (repairs == 0 && earlier.repairs == 0) return rivals[earlier.turn()];
  return std::ranges::any_of(cuts, [&](const Exposed& cut) {
    const auto other = std::ranges::lower_bound(earlier.cuts, cut.first, {}, &Exposed::last);
    return other != earlier.cuts.end() && other->first <= cut.last;
  });
}

TestRequest Candidate::request(double chance, Turn turn) const {
  constexpr const char* kEffects[] = {
      "",           ", with suspects", ", alone",        ", overloaded", ", redeclared",
      ", an entry", ", an argument",   ", an overrider", ", a suffix",   ", dangling"};
  const Tree& tree = proposalSet->tree();
  const RatedProposal& largest = *std::ranges::max_element(members, {}, &RatedProposal::gain);
  const Proposal& proposal = *largest.proposal;
  std::string detail = tree.language->symbolName(tree.nodes[proposal.node].symbol) + ": " +
                       std::string(proposal.variant.name) + kEffects[static_cast<size_t>(largest.effect)];
  if (members.size() > 1) detail += ", and " + std::to_string(members.size() - 1) + " more";
  return {text, largest.proposal->pass->name, std::move(detail), chance, turn};
}

}  // namespace whittle::inline search

#include "search/trial.h"

#include <algorithm>

namespace whittle {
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

void Trial::complete(const Anchors& anchors) {
  const Tree& tree = agenda->tree();
  std::vector<Cut> lost;
  bool takesSuspects = false;
  double loss = 0;
  for (const Member& member : members) {
    edit.add(member.move->proposal.edit);
    cuts.insert(cuts.end(), member.move->cuts.begin(), member.move->cuts.end());
    if (!member.takesAlong() || anchors.holdAll) continue;
    for (const Exposed& cut : member.move->cuts) {
      lost.push_back({cut.first, cut.last});
      loss = std::max(loss, cut.share);
    }
    // A move that gains nothing by itself has no choice.
    const bool dares = member.effect != model::Effect::None || member.move->ownGain == 0;
    takesSuspects = takesSuspects || (dares && !member.move->freed.empty());
  }
  // Only several moves together can free what none frees alone.
  if (members.size() == 1 && members[0].move->freed.empty()) lost.clear();
  for (const NodeIndex node : agenda->survey->references.freedBy(
           lost, cutsOf(tree, edit), takesSuspects ? anchors.roots : anchors.rootsAndSuspects)) {
    edit.deletions.push_back(node);
    // Suspects mostly go or stay with their use, so an outcome tells nothing of them.
    cuts.push_back({tree.nodes[node].first, tree.nodes[node].last, takesSuspects ? 0 : loss});
  }
  putInOrder(cuts);
  measure();
}

void Trial::measure() {
  const Tree& tree = agenda->tree();
  std::vector<NodeIndex>& deletions = edit.deletions;
  std::sort(deletions.begin(), deletions.end());
  deletions.erase(std::unique(deletions.begin(), deletions.end()), deletions.end());
  size = sizeAfter(tree, cutsOf(tree, edit));
  draft = std::make_shared<Draft>([tree = agenda->survey->tree, edit = edit] { return print(*tree, edit); });
}

Candidate Trial::candidate(double chance, Turn turn) const {
  constexpr const char* kEffects[] = {
      "", ", with suspects", ", alone", ", overloaded", ", redeclared", ", an entry", ", dangling"};
  const Tree& tree = agenda->tree();
  const Member& largest = *std::ranges::max_element(members, {}, &Member::gain);
  const Proposal& proposal = largest.move->proposal;
  std::string detail = tree.language->symbolName(tree.nodes[proposal.node].symbol) + ": " +
                       std::string(proposal.variant.name) + kEffects[static_cast<size_t>(largest.effect)];
  if (members.size() > 1) detail += ", and " + std::to_string(members.size() - 1) + " more";
  return {draft, largest.move->pass->name, std::move(detail), chance, turn};
}

}  // namespace whittle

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

void Plan::complete(Trial& trial) const {
  const Tree& tree = agenda->tree();
  std::vector<Cut> lost;
  bool takesSuspects = false;
  double loss = 0;
  for (const Member& member : trial.members) {
    trial.edit.add(member.move->proposal.edit);
    trial.cuts.insert(trial.cuts.end(), member.move->cuts.begin(), member.move->cuts.end());
    if (!member.takesAlong() || !frees) continue;
    for (const Exposed& cut : member.move->cuts) {
      lost.push_back({cut.first, cut.last});
      loss = std::max(loss, cut.share);
    }
    takesSuspects = takesSuspects || (member.effect != model::Effect::None && !member.move->freed.empty());
  }
  // Only several moves together can free what none frees alone.
  if (trial.members.size() == 1 && trial.members[0].move->freed.empty()) lost.clear();
  for (const NodeIndex node : agenda->survey->references.freedBy(lost, cutsOf(tree, trial.edit),
                                                                 takesSuspects ? roots : rootsAndSuspects)) {
    trial.edit.deletions.push_back(node);
    // Suspects mostly go or stay with their use, so an outcome tells nothing of them.
    trial.cuts.push_back({tree.nodes[node].first, tree.nodes[node].last, takesSuspects ? 0 : loss});
  }
  putInOrder(trial.cuts);
  measure(trial);
}

void Plan::measure(Trial& trial) const {
  const Tree& tree = agenda->tree();
  std::vector<NodeIndex>& deletions = trial.edit.deletions;
  std::sort(deletions.begin(), deletions.end());
  deletions.erase(std::unique(deletions.begin(), deletions.end()), deletions.end());
  trial.size = sizeAfter(tree, cutsOf(tree, trial.edit));
}

Candidate Plan::candidateOf(const Trial& trial) const {
  constexpr const char* kEffects[] = {
      "", ", with suspects", ", alone", ", overloaded", ", redeclared", ", an entry", ", dangling"};
  const Tree& tree = agenda->tree();
  const Member& largest = *std::ranges::max_element(trial.members, {}, &Member::gain);
  const Proposal& proposal = largest.move->proposal;
  std::string detail = tree.language->symbolName(tree.nodes[proposal.node].symbol) + ": " +
                       std::string(proposal.variant.name) + kEffects[static_cast<size_t>(largest.effect)];
  if (trial.members.size() > 1) detail += ", and " + std::to_string(trial.members.size() - 1) + " more";
  return {print(tree, trial.edit), largest.move->pass->name, std::move(detail), trial.chance};
}

}  // namespace whittle

#include "search/claims.h"

#include <algorithm>

namespace whittle {

bool Claims::forEachRange(const Member& member, const auto& test) const {
  const Nodes& nodes = survey_->tree->nodes;
  const Edit& edit = member.move->proposal.edit;
  const auto ofNode = [&](NodeIndex node) { return test(nodes[node].first, nodes[node].last); };
  // Edits may go on inside what is hoisted, short of its edges.
  const auto ofHoist = [&](const Hoist& hoist) {
    return test(nodes[hoist.node].first, nodes[hoist.descendant].first + 1) &&
           test(nodes[hoist.descendant].last - 1, nodes[hoist.node].last);
  };
  const auto ofFreed = [&](StatementIndex freed) {
    return ofNode(survey_->references.statements[freed].node);
  };
  return std::ranges::all_of(edit.deletions, ofNode) && std::ranges::all_of(edit.hoists, ofHoist) &&
         std::ranges::all_of(edit.rewrites,
                             [&](const Rewrite& rewrite) { return test(rewrite.first, rewrite.last); }) &&
         (!member.takesAlong() || std::ranges::all_of(member.move->freed, ofFreed));
}

bool Claims::allow(const Member& member) const {
  const bool isFree = forEachRange(member, [&](uint32_t first, uint32_t last) {
    const auto after = ranges_.lower_bound(last);
    return after == ranges_.begin() || std::prev(after)->second <= first;
  });
  const std::vector<NodeIndex>& deletions = member.move->proposal.edit.deletions;
  if (!isFree || deletions.empty()) return isFree;
  const auto list = plusLists_.find(survey_->tree->nodes[deletions[0]].parent);
  return list == plusLists_.end() || list->second.deleted + deletions.size() < list->second.elements;
}

void Claims::add(uint32_t first, uint32_t last) {
  for (auto after = ranges_.lower_bound(last);
       after != ranges_.begin() && std::prev(after)->second > first;) {
    first = std::min(first, std::prev(after)->first);
    last = std::max(last, std::prev(after)->second);
    ranges_.erase(std::prev(after));
  }
  ranges_[first] = last;
}

void Claims::add(const Member& member) {
  forEachRange(member, [&](uint32_t first, uint32_t last) {
    add(first, last);
    return true;
  });
  const Tree& tree = *survey_->tree;
  for (const NodeIndex node : member.move->proposal.edit.deletions) {
    const NodeIndex list = tree.nodes[node].parent;
    if (tree.nodes[list].kind != NodeKind::Plus) continue;
    if (plusLists_[list].deleted++ == 0) plusLists_[list].elements = tree.childrenOf(list).size();
  }
}

bool Claims::allow(const Trial& trial) const {
  return std::ranges::all_of(trial.members, [&](const Member& member) { return allow(member); });
}

void Claims::add(const Trial& trial) {
  for (const Member& member : trial.members) add(member);
  for (const Exposed& cut : trial.cuts) add(cut.first, cut.last);
}

}  // namespace whittle

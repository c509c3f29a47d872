#include "search/occupied_ranges.h"

#include <algorithm>

namespace whittle::inline search {

bool OccupiedRanges::forEachRange(const RatedProposal& member, const auto& test) const {
  const Nodes& nodes = analysis_->tree->nodes;
  const Edit& edit = member.proposal->edit;
  const auto ofNode = [&](NodeIndex node) { return test(nodes[node].first, nodes[node].last); };
  // Edits may go on inside what is hoisted, short of its edges.
  const auto ofHoist = [&](const Hoist& hoist) {
    return test(nodes[hoist.node].first, nodes[hoist.descendant].first + 1) &&
           test(nodes[hoist.descendant].last - 1, nodes[hoist.node].last);
  };
  const auto ofFreed = [&](StatementIndex freed) {
    return ofNode(analysis_->references.statements[freed].node);
  };
  return std::ranges::all_of(edit.deletions, ofNode) && std::ranges::all_of(edit.hoists, ofHoist) &&
         std::ranges::all_of(edit.rewrites,
                             [&](const Rewrite& rewrite) { return test(rewrite.first, rewrite.last); }) &&
         (!member.takesAlong() || std::ranges::all_of(member.proposal->freed, ofFreed));
}

bool OccupiedRanges::allow(const RatedProposal& member) const {
  const bool isFree = forEachRange(member, [&](uint32_t first, uint32_t last) {
    const auto after = ranges_.lower_bound(last);
    return after == ranges_.begin() || std::prev(after)->second <= first;
  });
  const std::vector<NodeIndex>& deletions = member.proposal->edit.deletions;
  if (!isFree || deletions.empty()) return isFree;
  const auto list = plusLists_.find(analysis_->tree->nodes[deletions[0]].parent);
  return list == plusLists_.end() || list->second.deleted + deletions.size() < list->second.elements;
}

void OccupiedRanges::add(uint32_t first, uint32_t last) {
  for (auto after = ranges_.lower_bound(last);
       after != ranges_.begin() && std::prev(after)->second > first;) {
    first = std::min(first, std::prev(after)->first);
    last = std::max(last, std::prev(after)->second);
    ranges_.erase(std::prev(after));
  }
  ranges_[first] = last;
}

void OccupiedRanges::add(const RatedProposal& member) {
  forEachRange(member, [&](uint32_t first, uint32_t last) {
    add(first, last);
    return true;
  });
  const Tree& tree = *analysis_->tree;
  for (const NodeIndex node : member.proposal->edit.deletions) {
    const NodeIndex list = tree.nodes[node].parent;
    if (tree.nodes[list].kind != NodeKind::Plus) continue;
    if (plusLists_[list].deleted++ == 0) plusLists_[list].elements = tree.childrenOf(list).size();
  }
}

bool OccupiedRanges::allow(const Candidate& candidate) const {
  return std::ranges::all_of(candidate.members, [&](const RatedProposal& member) { return allow(member); });
}

void OccupiedRanges::add(const Candidate& candidate) {
  for (const RatedProposal& member : candidate.members) add(member);
  for (const Exposed& cut : candidate.cuts) add(cut.first, cut.last);
}

}  // namespace whittle::inline search

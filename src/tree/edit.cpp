#include "tree/edit.h"

#include <algorithm>
#include <utility>

#include "tree/printer.h"
#include "tree/sections.h"

namespace whittle::inline tree {
namespace {

/// Of each run of deleted elements, the separators inside it go, and one at its edge.
void cutDeletions(const Tree& tree, std::vector<NodeIndex> deletions, std::vector<Cut>& cuts) {
  const auto cutNode = [&](NodeIndex node) {
    const Node gone = tree.nodes[node];
    cuts.push_back({gone.first, gone.last});
  };
  if (!std::ranges::is_sorted(deletions)) std::sort(deletions.begin(), deletions.end());
  const auto deleted = [&](NodeIndex node) {
    return std::binary_search(deletions.begin(), deletions.end(), node);
  };
  NodeIndex list = kNoNode;
  bool isSeparated = false;
  for (const NodeIndex node : deletions) {
    if (const NodeIndex parent = tree.nodes[node].parent; std::exchange(list, parent) != parent)
      isSeparated = list != kNoNode && tree.isSeparated(list);
    if (isSeparated && node != list + 1) {
      NodeIndex before = node - 1;
      while (tree.nodes[before].parent != list) before = tree.nodes[before].parent;
      cutNode(before);
    }
    cutNode(node);
    if (!isSeparated || node != list + 1) continue;
    // The first element that stays loses its separator.
    NodeIndex element = node;
    while (tree.nodes[element].end < tree.nodes[list].end) {
      const NodeIndex separator = tree.nodes[element].end;
      element = tree.nodes[separator].end;
      if (element < tree.nodes[list].end && deleted(element)) continue;
      cutNode(separator);
      break;
    }
  }
}

}  // namespace

void Edit::add(const Edit& other) {
  deletions.insert(deletions.end(), other.deletions.begin(), other.deletions.end());
  hoists.insert(hoists.end(), other.hoists.begin(), other.hoists.end());
  rewrites.insert(rewrites.end(), other.rewrites.begin(), other.rewrites.end());
}

std::vector<Cut> cutsOf(const Tree& tree, const Edit& edit) {
  std::vector<Cut> cuts;
  cutDeletions(tree, edit.deletions, cuts);
  for (const Hoist& hoist : edit.hoists) {
    if (holdsMarker(tree, tree.nodes[hoist.node].first, tree.nodes[hoist.node].last)) continue;
    cuts.push_back({tree.nodes[hoist.node].first, tree.nodes[hoist.descendant].first});
    cuts.push_back({tree.nodes[hoist.descendant].last, tree.nodes[hoist.node].last});
  }
  for (const Rewrite& rewrite : edit.rewrites) {
    cuts.push_back({rewrite.first, rewrite.last, rewrite.pieces.empty() ? nullptr : &rewrite.pieces});
  }
  const auto comesFirst = [](const Cut& a, const Cut& b) {
    return a.first != b.first ? a.first < b.first : a.last > b.last;
  };
  if (!std::ranges::is_sorted(cuts, comesFirst)) std::stable_sort(cuts.begin(), cuts.end(), comesFirst);

  std::vector<Cut> joined;
  for (Cut cut : cuts) {
    // A line continuation goes with what it led to.
    const uint32_t reached = joined.empty() ? 0 : joined.back().last;
    while (!cut.pieces && cut.first > reached && cut.first < cut.last &&
           tree.tokens[cut.first - 1].role == Role::Comment && tree.textOf(cut.first - 1) == "\\") {
      --cut.first;
    }
    if (cut.first < reached) cut = {reached, cut.last};
    if (cut.first >= cut.last) continue;
    if (!joined.empty() && joined.back().last == cut.first && !joined.back().pieces && !cut.pieces) {
      joined.back().last = cut.last;
    } else {
      joined.push_back(cut);
    }
  }
  return tree.sections.empty() ? joined : withinSections(tree, joined);
}

Size sizeAfter(const Tree& tree, const std::vector<Cut>& cuts) {
  Size after = tree.size;
  Size gone;
  for (const Cut& cut : cuts) {
    for (uint32_t i = cut.first; i < cut.last; ++i) gone += tree.tokens[i];
    if (!cut.pieces) continue;
    for (const Piece& piece : *cut.pieces)
      after += {.end = static_cast<uint32_t>(piece.text.size()), .role = piece.role};
  }
  return {after.tokens - gone.tokens, after.names - gone.names, after.bytes - gone.bytes};
}

std::string print(const Tree& tree, const Edit& edit) { return printCuts(tree, cutsOf(tree, edit), nullptr); }

}  // namespace whittle::inline tree

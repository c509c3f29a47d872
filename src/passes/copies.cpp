#include <map>

#include "passes/parts.h"
#include "tree/hoisting.h"

namespace whittle::inline passes {

namespace {

constexpr Variant kTypeEverywhere{"type", Odds::Doubtful, Loss::Part};
constexpr Variant kDeletedEverywhere{"deleted", Odds::Doubtful};
constexpr Variant kHoistedEverywhere{"hoisted", Odds::Doubtful};
constexpr uint32_t kHeaviestCopy = 24;
constexpr size_t kMostHoistsOfCopy = 3;
constexpr int kDepthOfCopyHoists = 5;

}  // namespace

/// Makes one edit at every copy of a text, since copies often must agree: a type becomes a shorter one
/// everywhere, or all uses lose the same arguments.
void proposeCopies(const Scope& scope, Proposals& proposals) {
  const Tree& tree = scope.tree;
  RuleSet types(tree, scopingOf(scope).types);
  // Nodes of one text and one count of descendants have the same shape.
  std::map<std::pair<std::string, uint32_t>, std::vector<NodeIndex>> copiesOf;
  for (NodeIndex index = 1; index < tree.nodes.size(); ++index) {
    const Node node = tree.nodes[index];
    if (node.weight == 0 || node.weight > kHeaviestCopy || node.separator || scope.outline.isStatement(index))
      continue;
    if (node.weight > 1 || types.has(index))
      copiesOf[{denseText(tree, index), node.end - index}].push_back(index);
  }
  for (const auto& [key, all] : copiesOf) {
    const std::vector<NodeIndex>& copies = all;
    const NodeIndex model = copies[0];
    if (copies.size() < 2) continue;
    const bool isType = types.has(model);
    const std::vector<const Pieces*> defaults =
        isType ? defaultsFor(tree, model) : std::vector<const Pieces*>();
    for (uint32_t rank = 0; rank < defaults.size(); ++rank) {
      Edit edit;
      for (const NodeIndex copy : copies) edit.rewrites.push_back(rewriteOf(tree, copy, *defaults[rank]));
      proposals.push_back({std::move(edit), kTypeEverywhere, model, rank});
    }
    if (std::ranges::all_of(copies, [&](NodeIndex copy) { return tree.isElement(copy); }))
      proposals.push_back({{.deletions = copies}, kDeletedEverywhere, model});
    std::vector<Hoist> hoists = nearestHoists(tree, model, kDepthOfCopyHoists);
    hoists.resize(std::min(hoists.size(), kMostHoistsOfCopy));
    for (const Hoist& hoist : hoists) {
      Edit edit;
      for (const NodeIndex copy : copies) edit.hoists.push_back({copy, copy + (hoist.descendant - model)});
      if (!hoist.splice)
        proposals.push_back({std::move(edit), isType ? kTypeEverywhere : kHoistedEverywhere, model});
    }
  }
}

}  // namespace whittle::inline passes

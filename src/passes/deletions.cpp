#include "passes/passes.h"
#include "tree/sections.h"

namespace whittle::inline passes {
namespace {

constexpr Variant kStatement{.name = "statement", .odds = Odds::Sure, .isSwept = true};
constexpr Variant kOneOfMany{"one of many", Odds::Sure};
constexpr Variant kElement{"element", Odds::Likely};
constexpr Variant kOptional{"optional", Odds::Likely};
constexpr Variant kWholeList{"all", Odds::Even};
constexpr Variant kAllButOne{"all but one", Odds::Even};
constexpr Variant kAllStatements{"all statements", Odds::Likely};
constexpr Variant kAllButLast{"all but the last statement", Odds::Sure};
constexpr Variant kHalf{"half", Odds::Likely};

constexpr size_t kMany = 16;

constexpr size_t kMostElements = 4096;

}  // namespace

/// Each element of a list; in a very long list, runs of them.
void proposeDeletions(const Scope& scope, Proposals& proposals) {
  for (const NodeIndex list : scope.nodes) {
    const NodeKind kind = scope.tree.nodes[list].kind;
    if (!scope.tree.nodes[list].isList()) continue;
    const std::vector<NodeIndex> elements = scope.tree.childrenOf(list);
    if (kind == NodeKind::Plus && elements.size() == 1) continue;
    const size_t run = scope.grain > 1 ? 1 + elements.size() / kMostElements : 1;
    for (size_t i = 0; i < elements.size(); i += run) {
      Variant variant = scope.outline.isStatement(elements[i]) ? kStatement
                        : elements.size() >= kMany             ? kOneOfMany
                        : kind == NodeKind::Optional           ? kOptional
                                                               : kElement;
      // A whole file is worth a test however light it is.
      variant.isSwept |=
          holdsMarker(scope.tree, scope.tree.nodes[elements[i]].first, scope.tree.nodes[elements[i]].last);
      const auto from = elements.begin() + i;
      proposals.push_back(
          {{.deletions = {from, from + std::min(run, elements.size() - i)}}, variant, elements[i]});
    }
  }
}

/// Most of a list at once, since its elements may be valid only together.
void proposeRuns(const Scope& scope, Proposals& proposals) {
  for (const NodeIndex list : scope.nodes) {
    if (!scope.tree.nodes[list].isList()) continue;
    const std::vector<NodeIndex> elements = scope.tree.childrenOf(list);
    const size_t count = elements.size();
    if (count < 2) continue;
    const bool statements = scope.outline.isStatement(elements[0]);
    const auto propose = [&](size_t first, size_t last, const Variant& variant) {
      if (last - first < 2) return;
      proposals.push_back(
          {{.deletions = {elements.begin() + first, elements.begin() + last}}, variant, elements[0]});
    };
    if (scope.tree.nodes[list].kind == NodeKind::Star)
      propose(0, count, statements ? kAllStatements : kWholeList);
    propose(0, count - 1, statements ? kAllButLast : kAllButOne);
    if (!statements) propose(1, count, kAllButOne);
    if (count < kMany / 2) continue;
    propose(0, count / 2, kHalf);
    propose(count / 2, count, kHalf);
  }
}

}  // namespace whittle::inline passes

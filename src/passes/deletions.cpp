#include "passes/passes.h"

namespace whittle {
namespace {

enum Variant : uint32_t { kStatement, kElement, kOptional, kAll, kAllButLast, kAllButFirst, kHalf };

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
      const bool statement = scope.outline.isStatement(elements[i]);
      const Variant variant = statement ? kStatement : kind == NodeKind::Optional ? kOptional : kElement;
      const double validity =
          !statement && elements.size() < 16 ? 0.7 : 1 - 0.2 / (4.0 + static_cast<double>(elements.size()));
      const auto from = elements.begin() + i;
      proposals.push_back(
          {{.deletions = {from, from + std::min(run, elements.size() - i)}}, variant, validity, elements[i]});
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
    const auto propose = [&](size_t first, size_t last, Variant variant, double validity) {
      if (last - first < 2) return;
      proposals.push_back({{.deletions = {elements.begin() + first, elements.begin() + last}},
                           2 * variant + statements,
                           validity,
                           elements[0]});
    };
    if (scope.tree.nodes[list].kind == NodeKind::Star) propose(0, count, kAll, statements ? 0.8 : 0.5);
    propose(0, count - 1, kAllButLast, statements ? 0.95 : 0.5);
    if (!statements) propose(1, count, kAllButFirst, 0.5);
    if (count < 8) continue;
    propose(0, count / 2, kHalf, 0.85);
    propose(count / 2, count, kHalf, 0.85);
  }
}

}  // namespace whittle

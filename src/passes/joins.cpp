#include <utility>

#include "passes/parts.h"

namespace whittle {
namespace {

/// The opener of the brackets that end the statement, if they hold statements.
uint32_t bodyOf(const Scope& scope, NodeIndex statement) {
  const Node& node = scope.tree.nodes[statement];
  for (uint32_t end = node.last; end > node.first && end + 2 > node.last; --end) {
    const uint32_t opener = scope.outline.partnerOf(end - 1);
    if (opener < node.first || opener >= end - 2) continue;
    const NodeIndex inner = scope.outline.statementAt(opener + 1);
    if (inner != kNoNode && inner != statement) return opener;
  }
  return kNoNode;
}

}  // namespace

/// Moves a body to the front of the next like body, and deletes what held it: two functions become one.
void proposeJoins(const Scope& scope, Proposals& proposals) {
  const Tree& tree = scope.tree;
  for (const NodeIndex list : scope.nodes) {
    NodeIndex previous = kNoNode;
    for (const NodeIndex element :
         tree.nodes[list].isList() ? tree.childrenOf(list) : std::vector<NodeIndex>()) {
      const uint32_t opener = scope.outline.isStatement(element) ? bodyOf(scope, element) : kNoNode;
      if (opener == kNoNode) continue;
      const NodeIndex first = std::exchange(previous, element);
      if (first == kNoNode) continue;
      const uint32_t firstOpener = bodyOf(scope, first);
      const auto slotIn = [&](uint32_t bracket) {
        return tree.nodes[scope.outline.statementAt(bracket + 1)].slot;
      };
      if (slotIn(firstOpener) != slotIn(opener)) continue;
      // Either header may be the one that matters.
      const uint32_t firstCloser = scope.outline.partnerOf(firstOpener);
      const uint32_t closer = scope.outline.partnerOf(opener);
      proposals.push_back({{{first}, {}, {{opener, opener + 1, tree.piecesOf(firstOpener, firstCloser)}}},
                           0,
                           0.6,
                           element,
                           0.05});
      proposals.push_back(
          {{{element}, {}, {{firstCloser, firstCloser + 1, tree.piecesOf(opener + 1, closer + 1)}}},
           1,
           0.5,
           element,
           0.05});
    }
  }
}

}  // namespace whittle

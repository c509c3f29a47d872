#include <algorithm>
#include <utility>

#include "passes/parts.h"

namespace whittle::inline passes {
namespace {

constexpr Variant kIntoLater{"into later", Odds::Even, Loss::Little};
constexpr Variant kIntoEarlier{"into earlier", Odds::Even, Loss::Little};
constexpr Variant kOntoDeclaration{"onto declaration", Odds::Even, Loss::Little};

constexpr size_t kMostDeclarations = 3;

/// The names that a statement's header defines in brackets.
std::vector<std::string_view> parametersOf(const Scope& scope, NodeIndex statement) {
  std::vector<std::string_view> names;
  int depth = 0;
  for (uint32_t token = scope.tree.nodes[statement].first, body = bodyOf(scope, statement); token < body;
       ++token) {
    const Role role = scope.tree.tokens[token].role;
    depth += static_cast<int>(opens(role)) - static_cast<int>(closes(role));
    if (depth > 0 && scope.names.bindsAt[token]) names.push_back(scope.tree.textOf(token));
  }
  return names;
}

/// Tokens of the body of `from`, with the parameters of `to` in the place of its own.
Pieces movedBody(const Scope& scope, NodeIndex from, NodeIndex to, uint32_t first, uint32_t last) {
  const std::vector<std::string_view> lost = parametersOf(scope, from);
  const std::vector<std::string_view> kept = parametersOf(scope, to);
  Pieces pieces = scope.tree.piecesOf(first, last);
  for (Piece& piece : pieces) {
    const size_t position = std::find(lost.begin(), lost.end(), piece.text) - lost.begin();
    if (position < lost.size() && !kept.empty()) piece.text = kept[std::min(position, kept.size() - 1)];
  }
  return pieces;
}

/// Either header may be the one that matters.
void joinBodies(const Scope& scope, NodeIndex earlier, NodeIndex later, Proposals& proposals) {
  const Tree& tree = scope.tree;
  const uint32_t firstOpener = bodyOf(scope, earlier);
  const uint32_t opener = bodyOf(scope, later);
  const auto slotIn = [&](uint32_t bracket) {
    return tree.nodes[scope.outline.statementAt(bracket + 1)].slot;
  };
  if (slotIn(firstOpener) != slotIn(opener)) return;
  const uint32_t firstCloser = scope.outline.partnerOf(firstOpener);
  const Rewrite before{opener, opener + 1, movedBody(scope, earlier, later, firstOpener, firstCloser)};
  const Rewrite after{firstCloser, firstCloser + 1,
                      movedBody(scope, later, earlier, opener + 1, scope.outline.partnerOf(opener) + 1)};
  proposals.push_back({{{earlier}, {}, {before}}, kIntoLater, later});
  proposals.push_back({{{later}, {}, {after}}, kIntoEarlier, later});
}

/// `f(int); g() { ... }` becomes `f(int) { ... }`.
void giveBody(const Scope& scope, NodeIndex declaration, NodeIndex definition, Proposals& proposals) {
  const Tree& tree = scope.tree;
  const uint32_t opener = bodyOf(scope, definition);
  const uint32_t ending = tree.nodes[declaration].last - 1;
  const NodeIndex leaf = scope.outline.leafOf(ending);
  const NodeIndex body = nodeAround(scope, opener);
  if (leaf == kNoNode || ending == tree.nodes[declaration].first || tree.nodes[body].first != opener ||
      tree.textOf(ending - 1) != tree.textOf(opener - 1) ||
      !tree.language->derives(tree.nodes[leaf].slot, tree.nodes[body].symbol))
    return;
  const Edit edit{{definition}, {}, {rewriteOf(tree, leaf, piecesOf(tree, body))}};
  proposals.push_back({edit, kOntoDeclaration, definition});
}

}  // namespace

/// Moves a body into the next like body or onto a declaration, and deletes what held it: two functions
/// become one.
void proposeJoins(const Scope& scope, Proposals& proposals) {
  const Tree& tree = scope.tree;
  for (const NodeIndex list : scope.nodes) {
    if (!tree.nodes[list].isList()) continue;
    NodeIndex withBody = kNoNode;
    std::vector<NodeIndex> declarations;  // the last few without a body
    for (const NodeIndex element : tree.childrenOf(list)) {
      if (!scope.outline.isStatement(element)) continue;
      if (bodyOf(scope, element) == kNoNode) {
        if (declarations.size() == kMostDeclarations) declarations.erase(declarations.begin());
        declarations.push_back(element);
        continue;
      }
      if (withBody != kNoNode) joinBodies(scope, withBody, element, proposals);
      for (const NodeIndex declaration : std::exchange(declarations, {}))
        giveBody(scope, declaration, element, proposals);
      withBody = element;
    }
  }
}

}  // namespace whittle::inline passes

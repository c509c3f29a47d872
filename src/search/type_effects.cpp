#include "search/type_effects.h"

#include "passes/parts.h"

namespace whittle::inline search {
namespace {

bool isUse(const Analysis& analysis, uint32_t token) {
  return analysis.tree->tokens[token].role == Role::Name && !analysis.names.bindsAt[token];
}

/// As `.b`, `[0]` and `(x)` do after a name that is used, or after another suffix.
bool startsSuffix(const Analysis& analysis, uint32_t token) {
  const Tree& tree = *analysis.tree;
  if (token == 0 || token >= tree.tokens.size()) return false;
  if (isMark(tree, token, &Scoping::accessors)) return true;
  if (tree.textOf(token) != "(" && tree.textOf(token) != "[") return false;
  return isUse(analysis, token - 1) && !breaksLine(tree.gapBefore(token));
}

bool cutsOverrider(const Analysis& analysis, const Cut& cut) {
  const References& references = analysis.references;
  const References::Statement& statement = references.statements[references.statementAt(cut.first)];
  if (!statement.mayOverride) return false;
  const Node node = analysis.tree->nodes[statement.node];
  const uint32_t body = analysis.outline.partnerOf(node.last - 1);
  return cut.first < std::min(body, node.last) && cut.last < references.nodeOf(statement.parent).last;
}

/// A suffix goes from its value, or comes to follow another.
bool cutsSuffix(const Analysis& analysis, const Cut& cut, Loss loss) {
  if (cut.pieces)
    return loss <= Loss::Part && (startsSuffix(analysis, cut.last) || startsSuffix(analysis, cut.first));
  return startsSuffix(analysis, cut.first) && analysis.outline.skip(cut.first) <= cut.last;
}

bool cutsLibraryArgument(const Analysis& analysis, const Cut& cut) {
  const Tree& tree = *analysis.tree;
  const uint32_t opener = analysis.outline.bracketAround(cut.first);
  if (cut.pieces || opener == kNoNode || opener == 0 || tree.textOf(opener) != "(" ||
      !isUse(analysis, opener - 1) || !analysis.names.of(opener - 1).bindings.empty())
    return false;
  const uint32_t closer = analysis.outline.partnerOf(opener);
  return cut.last <= closer && (tree.textOf(cut.first) == "," || tree.textOf(cut.last - 1) == "," ||
                                (cut.first == opener + 1 && cut.last == closer));
}

}  // namespace

model::Effect effectOnTypes(const Analysis& analysis, const std::vector<Cut>& cuts, Loss loss) {
  using enum model::Effect;
  model::Effect effect = None;
  for (const Cut& cut : cuts) {
    effect = std::max(effect, cutsOverrider(analysis, cut)         ? CutsOverrider
                              : cutsSuffix(analysis, cut, loss)    ? CutsSuffix
                              : cutsLibraryArgument(analysis, cut) ? CutsArgument
                                                                   : None);
  }
  return effect;
}

}  // namespace whittle::inline search

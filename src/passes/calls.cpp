#include <algorithm>

#include "passes/fresh_names.h"
#include "passes/substitution.h"

namespace whittle::inline passes {

namespace {

constexpr Variant kOnlyCall{.name = "only call", .odds = Odds::Even, .loss = Loss::Little, .isDetour = true};
constexpr Variant kOnlyJump{"only jump", Odds::Likely, Loss::None};

/// A function's body without its brackets: statements, and the value that the last one returns.
struct FunctionBody {
  uint32_t first = 0;
  uint32_t last = 0;
  uint32_t valueFirst = 0;
  uint32_t valueLast = 0;
};

FunctionBody partsOfBody(const Scope& scope, uint32_t opener) {
  const uint32_t closer = scope.outline.partnerOf(opener);
  NodeIndex last = scope.outline.statementAt(closer - 1);
  while (last != kNoNode && scope.outline.bracketAround(scope.tree.nodes[last].first) > opener &&
         outerStatement(scope, last) != kNoNode &&
         scope.tree.nodes[outerStatement(scope, last)].first > opener)
    last = outerStatement(scope, last);
  if (last == kNoNode || !isMark(scope.tree, scope.tree.nodes[last].first, &Scoping::returns))
    return {opener + 1, closer};
  return {opener + 1, scope.tree.nodes[last].first, scope.tree.nodes[last].first + 1,
          contentEnd(scope.tree, last)};
}

/// `int a = 1;` for each parameter, since one that is assigned cannot give way to its argument.
Pieces asVariables(const Tree& tree, const std::vector<Parameter>& parameters,
                   const std::vector<NodeIndex>& arguments) {
  Pieces pieces;
  for (size_t i = 0; i < std::min(parameters.size(), arguments.size()); ++i) {
    append(pieces, piecesOf(tree, parameters[i].node));
    append(pieces, markOf(tree, "="));
    append(pieces, piecesOf(tree, arguments[i]));
    append(pieces, markOf(tree, ";"), false);
  }
  return pieces;
}

/// The function's statements come before that of the call, and what it returns takes the call's place.
void inlineOnlyCall(const Scope& scope, const Entity& entity, const Undefinition& base,
                    Proposals& proposals) {
  const Tree& tree = scope.tree;
  const uint32_t name = entity.bindings.back();
  const uint32_t use = base.uses[0];
  const NodeIndex caller = scope.outline.statementAt(use);
  if (!isFunction(scope, name) || caller == kNoNode || !scope.outline.opensPair(use + 1)) return;
  // No statement can stand among members.
  if (scope.names.opensBody(scope.outline.bracketAround(tree.nodes[caller].first)) &&
      !scopingOf(scope).types.empty())
    return;
  const uint32_t opener = bodyOf(scope, scope.outline.statementAt(name));
  const uint32_t list = parameterListIn(scope, name, opener, use + 1);
  if (list == kNoNode) return;
  const FunctionBody body = partsOfBody(scope, opener);
  const std::vector<Parameter> parameters = parametersAfter(scope, list);
  const std::vector<NodeIndex> arguments = argumentsAfter(scope, use + 1);
  const uint32_t callEnd = scope.outline.skip(use + 1);
  const bool isWholeStatement = tree.nodes[caller].first == use && contentEnd(tree, caller) == callEnd;
  for (const bool declares : {false, true}) {
    if (declares && (arguments.empty() || scopingOf(scope).declarators.empty())) break;
    Substitution substitution(scope);
    if (!declares) substitution.bind(parameters, arguments);
    const std::optional<Pieces> statements = substitution.apply(body.first, body.last);
    std::optional<Pieces> value = substitution.apply(body.valueFirst, body.valueLast);
    if (!statements || !value) continue;
    Pieces before = declares ? asVariables(tree, parameters, arguments) : Pieces();
    append(before, *statements);
    Edit edit = base.edit;
    if (isWholeStatement && value->size() <= 1) {
      edit.rewrites.push_back(rewriteOf(tree, caller, std::move(before)));
    } else {
      const Pieces* filler = fillerFor(tree, nodeOver(scope, use, callEnd));
      if (value->empty() && filler) value = *filler;
      append(before, tree.piecesOf(tree.nodes[caller].first, use));
      append(before, *value);
      edit.rewrites.push_back({tree.nodes[caller].first, callEnd, std::move(before)});
    }
    proposals.push_back({std::move(edit), kOnlyCall, caller, declares});
  }
}

/// What follows the label takes the place of the only jump to it. Other uses, which say where control came
/// from, then name the block that held the jump.
void joinOnlyJump(const Scope& scope, NodeIndex label, const Entity& entity, Proposals& proposals) {
  const Tree& tree = scope.tree;
  const NodeIndex block = scope.outline.statementOf(label);
  // A block's terminator is no statement of its own.
  const auto isJump = [&](uint32_t use) {
    const NodeIndex statement = scope.outline.statementAt(use);
    return statement != kNoNode && tree.nodes[statement].slot == tree.nodes[block].slot;
  };
  if (block == kNoNode || (entity.uses.size() > 1 && std::ranges::count_if(entity.uses, isJump) != 1)) return;
  const uint32_t use = entity.uses.size() == 1 ? entity.uses[0] : *std::ranges::find_if(entity.uses, isJump);
  const NodeIndex from = scope.outline.statementAt(use);
  if (from == kNoNode || holds(tree, block, use)) return;
  // Where blocks are no plain statements, a plain one only mentions the label.
  if (!isJump(use)) return;
  NodeIndex jump = scope.outline.leafOf(use);
  while (jump != from && !(tree.nodes[jump].parent == from && tree.nodes[jump].weight > 2))
    jump = tree.nodes[jump].parent;
  Edit edit{
      .deletions = {block},
      .rewrites = {rewriteOf(tree, jump, tree.piecesOf(tree.nodes[label].last, tree.nodes[block].last))}};
  const uint32_t name = tree.nodes[from].first;
  const FreshNames spellings(scope);
  for (const uint32_t other : entity.uses) {
    if (other == use) continue;
    if (!scope.names.bindsAt[name]) return;
    edit.rewrites.push_back(respell(tree, other, spellings.spelt(other, spellings.nameAt(name))));
  }
  proposals.push_back({std::move(edit), kOnlyJump, jump});
}

}  // namespace

/// Moves a function's body to its only call, and a block to the only jump that leads there.
void proposeCalls(const Scope& scope, Proposals& proposals) {
  RuleSet labels(scope.tree, scopingOf(scope).labels);
  for (const Entity& entity : scope.names.entities) {
    if (entity.bindings.empty() || entity.uses.empty()) continue;
    if (const NodeIndex label = labels.around(scope.outline, entity.bindings[0]); label != kNoNode) {
      joinOnlyJump(scope, label, entity, proposals);
    } else if (const std::optional<Undefinition> base =
                   entity.uses.size() == 1 ? undefine(scope, entity) : std::nullopt;
               base && !base->uses.empty()) {
      inlineOnlyCall(scope, entity, *base, proposals);
    }
  }
}

}  // namespace whittle::inline passes

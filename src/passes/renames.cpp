#include <algorithm>
#include <map>

#include "base/digest.h"
#include "names/spellings.h"
#include "passes/fresh_names.h"

namespace whittle::inline passes {

namespace {

constexpr Variant kDefined{.name = "defined", .odds = Odds::Sure, .loss = Loss::None, .isCosmetic = true};
constexpr Variant kForeign{.name = "foreign", .odds = Odds::Doubtful, .loss = Loss::None, .isCosmetic = true};
constexpr Variant kNumbered{
    .name = "numbered", .odds = Odds::Sure, .loss = Loss::None, .isDetour = true, .opensTheWay = true};

bool isNumber(std::string_view name) {
  return name.find_first_not_of("0123456789") == std::string_view::npos;
}

/// Numbers that are used and not defined count the parameters before them, which must then keep theirs.
void nameNumbersIn(const Scope& scope, NodeIndex function, Edit& edit) {
  FreshNames fresh(scope);
  std::map<std::string_view, std::vector<uint32_t>> tokensOf;
  for (uint32_t token = scope.tree.nodes[function].first; token < scope.tree.nodes[function].last; ++token) {
    if (scope.names.entityAt[token] != kNoEntity && isNumber(fresh.nameAt(token)))
      tokensOf[fresh.nameAt(token)].push_back(token);
  }
  const auto binds = [&](uint32_t token) { return scope.names.bindsAt[token]; };
  const size_t implied =
      std::erase_if(tokensOf, [&](const auto& each) { return std::ranges::none_of(each.second, binds); });
  for (const auto& [number, tokens] : tokensOf) {
    if (implied > 0 && scope.names.isParameter[tokens[0]]) continue;
    const std::string name = fresh.take(tokens[0]);
    for (size_t i = 0; i < tokens.size() && !name.empty(); ++i)
      edit.rewrites.push_back(respell(scope.tree, tokens[i], fresh.spelt(tokens[i], name)));
  }
}

/// `sub = string.sub`, where the member is not ours to rename.
bool isCopyOfMember(const Scope& scope, std::span<const uint32_t> tokens) {
  return tokens.size() > 1 && scope.names.bindsAt[tokens[0]] &&
         !isMember(scope.tree, scope.outline, scope.names, tokens[0]) &&
         isMark(scope.tree, tokens[0] + 1, &Scoping::assignments) &&
         isMark(scope.tree, tokens[1] - 1, &Scoping::accessors) &&
         scope.outline.statementAt(tokens[0]) == scope.outline.statementAt(tokens[1]);
}

}  // namespace

/// Gives names to values that have only numbers, since no number may be skipped.
void proposeNamesForNumbers(const Scope& scope, Proposals& proposals) {
  if (scopingOf(scope).affixes.empty()) return;
  Edit edit;
  for (const StatementIndex statement : scope.references.children[0]) {
    const NodeIndex node = scope.references.statements[statement].node;
    if (bodyOf(scope, node) != kNoNode) nameNumbersIn(scope, node, edit);
  }
  if (!edit.rewrites.empty()) proposals.push_back({std::move(edit), kNumbered});
}

/// Gives all tokens of one spelling a short name. No two proposals use the same, so any can be combined.
void proposeRenames(const Scope& scope, Proposals& proposals) {
  if (scope.keepsNames || scope.grain > 1) return;
  const Tree& tree = scope.tree;
  const Spellings spellings(tree);
  FreshNames fresh(scope);
  for (uint32_t index = 0; index < spellings.tokens.size(); ++index) {
    const std::span<const uint32_t> tokens = spellings.tokens[index];
    const std::string name = fresh.take(tokens[0], fresh.nameAt(tokens[0]).size() - 1);
    if (name.empty() || isMark(tree, tokens[0], &Scoping::receivers)) continue;
    Edit edit;
    bool defined = false;
    const bool sparesMembers = isCopyOfMember(scope, tokens);
    for (const uint32_t token : tokens) {
      if (sparesMembers && isMark(tree, token - 1, &Scoping::accessors)) continue;
      edit.rewrites.push_back(respell(tree, token, fresh.spelt(token, name)));
      // A quoted path names something outside the file.
      defined = defined || (scope.names.bindsAt[token] && !tree.textOf(token).starts_with('"'));
    }
    const bool ours = defined && !scope.names.entities[scope.names.entityAt[tokens[0]]].kept;
    proposals.push_back({.edit = std::move(edit),
                         .variant = ours ? kDefined : kForeign,
                         .node = scope.outline.leafOf(tokens[0]),
                         .identity = digestOf(tree.textOf(tokens[0])).low});
  }
}

}  // namespace whittle::inline passes

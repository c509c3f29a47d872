#include <algorithm>

#include "passes/meanings.h"
#include "passes/name_sorts.h"

namespace whittle::inline passes {
namespace {

constexpr Variant kEverywhere{
    .name = "everywhere", .odds = Odds::Even, .loss = Loss::Little, .isDetour = true};
constexpr Variant kArgument{"argument everywhere", Odds::Doubtful, Loss::Little};
constexpr Variant kCalledAtOnce{"called at once", Odds::Even, Loss::Little};
constexpr Variant kWhole{.name = "whole", .odds = Odds::Likely, .loss = Loss::Little, .isDetour = true};

constexpr size_t kMostInlined = 24;

/// `struct s { ... }; struct s v;` becomes `struct s { ... } v;`.
void moveToFirstUse(const Scope& scope, const Entity& entity, const Undefinition& base,
                    Proposals& proposals) {
  const Tree& tree = scope.tree;
  const NodeIndex mention = nodeAround(scope, base.uses[0]);
  const uint32_t name = entity.bindings.back();
  const NodeIndex owner = base.edit.deletions.back();
  for (NodeIndex node = scope.outline.leafOf(name); node > owner; node = tree.nodes[node].parent) {
    if (tree.nodes[node].symbol != tree.nodes[mention].symbol || tree.nodes[node].first == name ||
        tree.textOf(tree.nodes[node].first) != tree.textOf(tree.nodes[mention].first))
      continue;
    Edit edit = base.edit;
    edit.rewrites.push_back(rewriteOf(tree, mention, piecesOf(tree, node)));
    proposals.push_back({std::move(edit), kWhole, node});
    return;
  }
}

/// The first meaning of each use makes one edit, the second another, and so on.
void inlineEverywhere(const Undefinition& base, const std::vector<Meanings>& byUse, const Variant& variant,
                      uint32_t subkind, Proposals& proposals) {
  if (std::ranges::any_of(byUse, [](const Meanings& meanings) { return meanings.empty(); })) return;
  for (size_t rank = 0; rank < std::ranges::max(byUse, {}, &Meanings::size).size(); ++rank) {
    Proposal proposal{.edit = base.edit, .variant = variant, .subkind = subkind};
    for (const Meanings& meanings : byUse) {
      const Meaning& meaning = meanings[std::min(rank, meanings.size() - 1)];
      proposal.edit.rewrites.push_back(meaning.rewrite);
      proposal.node = meaning.value;
    }
    proposals.push_back(std::move(proposal));
  }
}

/// Whether no use stands among the arguments of another, which would bring it back.
bool areApart(const std::vector<Meanings>& byUse) {
  for (size_t i = 1; i < byUse.size(); ++i) {
    if (!byUse[i].empty() && !byUse[i - 1].empty() &&
        byUse[i][0].rewrite.first < byUse[i - 1][0].rewrite.last)
      return false;
  }
  return true;
}

void inlineEntity(const Scope& scope, const Entity& entity, const Undefinition& base, NameSorts& sorts,
                  Proposals& proposals) {
  const NameSort sort = sorts.of(entity);
  if (sort == NameSort::Label) return;
  const auto isOfOtherSort = [&](const Meaning& meaning) {
    return NameSorts::differ(sort, sorts.isType(meaning.value) ? NameSort::Type : NameSort::Value);
  };
  for (const UseForm form : kUseForms) {
    if (form == UseForm::Name && isFunction(scope, entity.bindings.back()) &&
        scope.outline.opensPair(base.uses[0] + 1) && scope.tree.textOf(base.uses[0] + 1) == "(")
      continue;
    std::vector<Meanings> byUse;
    byUse.reserve(base.uses.size());
    for (const uint32_t use : base.uses)
      std::erase_if(byUse.emplace_back(meaningsOf(scope, entity, use, form)), isOfOtherSort);
    const uint32_t subkind = 2 * static_cast<uint32_t>(form) + (entity.kind == Entity::Kind::Record);
    const bool isArgument = form == UseForm::Argument;
    if (areApart(byUse))
      inlineEverywhere(base, byUse, isArgument ? kArgument : kEverywhere, subkind, proposals);
  }
}

}  // namespace

/// Puts what a definition means where it is used: an alias's type, a variable's value, a member of a
/// template, a function's body, or just an argument in place of its wrapper.
void proposeInlining(const Scope& scope, Proposals& proposals) {
  NameSorts sorts(scope);
  for (const Entity& entity : scope.names.entities) {
    if (entity.uses.size() > kMostInlined || entity.kind == Entity::Kind::Namespace) continue;
    const std::optional<Undefinition> base = undefine(scope, entity);
    if (!base || base->uses.empty()) continue;
    moveToFirstUse(scope, entity, *base, proposals);
    inlineEntity(scope, entity, *base, sorts, proposals);
  }
  for (uint32_t opener = 1; opener < scope.tree.tokens.size(); ++opener) {
    for (Meaning& meaning : meaningsOfCall(scope, opener))
      proposals.push_back({{.rewrites = {std::move(meaning.rewrite)}}, kCalledAtOnce, meaning.value});
  }
}

}  // namespace whittle::inline passes

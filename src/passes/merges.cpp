#include <algorithm>
#include <climits>

#include "passes/name_sorts.h"

namespace whittle::inline passes {
namespace {

constexpr Variant kAlike{"alike", Odds::Doubtful, Loss::Little};
constexpr Variant kUnlikeDefinition{"unlike", Odds::Remote, Loss::Little};

constexpr int kLikeEnough = 2;
constexpr size_t kMostOthers = 2;
constexpr size_t kMostOthersIfThorough = 8;

struct Definition {
  Entity entity;
  Undefinition base;
  uint32_t name;  // its first binding
  NameSort sort;
};

bool isAfterSameType(const Scope& scope, uint32_t a, uint32_t b) {
  if (std::min(a, b) == 0 || scope.tree.textOf(a - 1) != scope.tree.textOf(b - 1)) return false;
  return std::ranges::any_of(scopingOf(scope).types, [&](Symbol rule) {
    return scope.outline.leafOf(a - 1) != kNoNode &&
           isSentenceOf(scope.tree, scope.outline.leafOf(a - 1), rule);
  });
}

/// Whether the one is a label whose block names the other, which can then take its jumps.
bool leadsTo(const Scope& scope, const Definition& definition, const Definition& other) {
  const auto isInBlock = [&](uint32_t use) {
    return holds(scope.tree, definition.base.edit.deletions[0], use);
  };
  return definition.sort == NameSort::Label && other.sort == NameSort::Label &&
         std::ranges::any_of(other.entity.uses, isInBlock);
}

/// How alike two definitions are around their names; below 0 if they are of different kinds.
int likeness(const Scope& scope, const Definition& a, const Definition& b) {
  const Tree& tree = scope.tree;
  const auto bracketAfter = [&](uint32_t name) {
    return scope.outline.opensPair(name + 1) ? tree.textOf(name + 1) : "";
  };
  const auto usedAs = [&](const Definition& definition) {
    return tree.nodes[scope.outline.leafOf(definition.entity.uses[0])].slot;
  };
  if (NameSorts::differ(a.sort, b.sort) || bracketAfter(a.name) != bracketAfter(b.name) ||
      (!b.entity.uses.empty() && tree.tokens[a.entity.uses[0]].type != tree.tokens[b.entity.uses[0]].type))
    return -1;
  if (!b.entity.uses.empty() && !tree.language->derives(usedAs(a), usedAs(b)) &&
      !tree.language->derives(usedAs(b), usedAs(a)))
    return -1;
  // Some languages spell a type before each use.
  int same =
      !b.entity.uses.empty() && isAfterSameType(scope, a.entity.uses[0], b.entity.uses[0]) ? kLikeEnough : 0;
  for (uint32_t back = 1; back <= 2 && back <= std::min(a.name, b.name); ++back) {
    same += tree.textOf(a.name - back) == tree.textOf(b.name - back) ? 3 - back : 0;
  }
  return same;
}

/// Whether `other` is defined before all of `definition`'s uses, and in a list that holds them.
bool reaches(const Scope& scope, const Definition& other, const Definition& definition) {
  const NodeIndex statement = scope.outline.statementAt(other.name);
  if (statement == kNoNode || other.name > definition.base.uses.front()) return false;
  const bool isLocal = statement != other.base.edit.deletions[0];
  return (isLocal ? holds(scope.tree, statement, definition.base.uses.back())
                  : definition.base.uses.back() < endOfReach(scope, statement)) &&
         !holds(scope.tree, definition.base.edit.deletions[0], other.name);
}

}  // namespace

/// Deletes a definition, and lets its uses name a like one instead.
void proposeMerges(const Scope& scope, Proposals& proposals) {
  constexpr size_t kMostDefinitions = 300;
  std::vector<Definition> definitions;
  NameSorts sorts(scope);
  for (const Entity& entity : scope.names.entities) {
    std::optional<Undefinition> base =
        definitions.size() < kMostDefinitions ? undefine(scope, entity) : std::nullopt;
    if (base) definitions.push_back({entity, std::move(*base), entity.bindings[0], sorts.of(entity)});
  }
  for (const Definition& definition : definitions) {
    if (definition.base.uses.empty()) continue;
    std::vector<std::pair<int, const Definition*>> others;
    for (const Definition& other : definitions) {
      if (&other == &definition) continue;
      const int same = leadsTo(scope, definition, other)   ? INT_MAX
                       : reaches(scope, other, definition) ? likeness(scope, definition, other)
                                                           : -1;
      if (same >= 0) others.emplace_back(same, &other);
    }
    std::stable_sort(others.begin(), others.end(),
                     [](const auto& a, const auto& b) { return a.first > b.first; });
    others.resize(std::min<size_t>(others.size(), scope.thorough ? kMostOthersIfThorough : kMostOthers));
    for (const auto& [same, other] : others) {
      Edit edit = definition.base.edit;
      for (const uint32_t use : definition.base.uses)
        edit.rewrites.push_back(respell(scope.tree, use, other->entity.name));
      proposals.push_back({std::move(edit), same >= kLikeEnough ? kAlike : kUnlikeDefinition,
                           definition.base.edit.deletions[0]});
    }
  }
}

}  // namespace whittle::inline passes

#include "names/names.h"

#include <algorithm>
#include <unordered_map>

#include "base/digest.h"
#include "tree/language.h"

namespace whittle {
namespace {

using Occurrences = std::vector<uint32_t>;

/// Names are defined in those places of the grammar where they tend to stand for the first time.
void guessBindings(const Tree& tree, const Outline& outline, const std::vector<Occurrences>& groups,
                   std::vector<bool>& binds) {
  const auto placeOf = [&](uint32_t token) {
    const Node& leaf = tree.nodes[outline.leafOf(token)];
    const Node& parent = tree.nodes[leaf.parent];
    return mix(mix(mix(leaf.slot, parent.symbol), parent.slot),
               leaf.first == parent.first ? 0 : tree.tokens[token - 1].type);
  };
  std::unordered_map<uint64_t, std::pair<double, double>> firstsAndAll;
  for (const Occurrences& group : groups) {
    firstsAndAll[placeOf(group[0])].first += 1;
    for (const uint32_t token : group) firstsAndAll[placeOf(token)].second += 1;
  }
  for (const Occurrences& group : groups) {
    for (const uint32_t token : group) {
      const auto [firsts, all] = firstsAndAll[placeOf(token)];
      binds[token] = firsts >= all * (token == group[0] ? 0.25 : 0.6);
    }
  }
}

struct Reach {
  uint32_t first;
  uint32_t last;
  Entity entity;
};

/// The entities of one spelling.
std::vector<Entity> resolve(const Tree& tree, const Outline& outline, const std::vector<uint32_t>& enclosing,
                            const std::vector<bool>& binds, const Occurrences& occurrences) {
  Entity global;
  std::vector<std::pair<uint32_t, uint32_t>> scoped;  // bracket and binding
  for (const uint32_t token : occurrences) {
    if (!binds[token]) continue;
    if (enclosing[token] == kNoNode || outline.statementAt(enclosing[token]) == kNoNode ||
        outline.statementAt(token) == kNoNode) {
      global.bindings.push_back(token);
    } else {
      scoped.emplace_back(enclosing[token], token);
    }
  }
  std::sort(scoped.begin(), scoped.end());
  std::vector<Reach> reaches;
  for (const auto& [bracket, token] : scoped) {
    if (reaches.empty() || reaches.back().first != bracket) {
      // A block ends the reach of its own statements; what stands in a header reaches over the body.
      const bool inBlock = tree.nodes[outline.statementAt(token)].first > bracket;
      reaches.push_back(
          {bracket, inBlock ? outline.partnerOf(bracket) : tree.nodes[outline.statementAt(bracket)].last});
    }
    reaches.back().entity.bindings.push_back(token);
  }
  std::vector<Reach*> open;
  auto next = reaches.begin();
  for (const uint32_t token : occurrences) {
    if (binds[token]) continue;
    for (; next != reaches.end() && next->first < token; ++next) open.push_back(&*next);
    while (!open.empty() && open.back()->last <= token) open.pop_back();
    (open.empty() ? global : open.back()->entity).uses.push_back(token);
  }
  std::vector<Entity> entities;
  if (global.bindings.empty() && !global.uses.empty()) {
    global.uses.clear();
    for (const uint32_t token : occurrences) (binds[token] ? global.bindings : global.uses).push_back(token);
    reaches.clear();
  }
  if (!global.bindings.empty() || !global.uses.empty()) entities.push_back(std::move(global));
  for (Reach& reach : reaches) entities.push_back(std::move(reach.entity));
  return entities;
}

}  // namespace

std::vector<Occurrences> groupBySpelling(const Tree& tree) {
  std::vector<Occurrences> groups;
  std::unordered_map<std::string_view, size_t> groupOf;
  for (uint32_t i = 0; i < tree.tokens.size(); ++i) {
    if (tree.tokens[i].role != Role::Name || tree.textOf(i).empty()) continue;
    const auto [found, fresh] = groupOf.try_emplace(tree.textOf(i), groups.size());
    if (fresh) groups.emplace_back();
    groups[found->second].push_back(i);
  }
  return groups;
}

Names resolveNames(const Tree& tree, const Outline& outline, bool findBindings) {
  const Hints& hints = tree.language->hints();
  const std::vector<Occurrences> groups = groupBySpelling(tree);
  Names names{.entityAt = std::vector(tree.tokens.size(), kNoEntity),
              .bindsAt = std::vector<bool>(tree.tokens.size())};
  if (findBindings && hints.guessesBinders) guessBindings(tree, outline, groups, names.bindsAt);
  for (uint32_t i = 0; findBindings && i < tree.tokens.size(); ++i) {
    if (tree.tokens[i].binds && !tree.textOf(i).empty()) names.bindsAt[i] = true;
    if (names.bindsAt[i]) names.bindings.push_back(i);
  }
  const std::vector<uint32_t> enclosing = enclosingBrackets(outline.partners());
  for (const Occurrences& group : groups) {
    for (Entity& entity : resolve(tree, outline, enclosing, names.bindsAt, group)) {
      entity.name = tree.textOf(group[0]);
      entity.kept =
          std::find(hints.keptNames.begin(), hints.keptNames.end(), entity.name) != hints.keptNames.end();
      for (const uint32_t token : entity.bindings) names.entityAt[token] = names.entities.size();
      for (const uint32_t token : entity.uses) names.entityAt[token] = names.entities.size();
      names.entities.push_back(std::move(entity));
    }
  }
  return names;
}

}  // namespace whittle

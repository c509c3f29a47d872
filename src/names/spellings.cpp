#include "names/spellings.h"

#include <unordered_map>

#include "base/digest.h"
#include "names/rule_set.h"

namespace whittle::inline names {

std::string_view spellingOf(std::string_view text, std::string_view affixes) {
  const size_t first = affixes.empty() ? std::string_view::npos : text.find_first_not_of(affixes);
  if (first == std::string_view::npos) return text;
  text = text.substr(first, text.find_last_not_of(affixes) + 1 - first);
  return text.substr(text.rfind('/') + 1);
}

Spellings::Spellings(const Tree& tree) {
  Adjacency::Pairs pairs;
  pairs.reserve(tree.size.names);
  for (uint32_t i = 0; i < tree.tokens.size(); ++i) {
    if (tree.tokens[i].role != Role::Name && !tree.tokens[i].binds) continue;
    if (const std::string_view text = spellingOf(tree.textOf(i), scopingAt(tree, i).affixes); !text.empty())
      pairs.emplace_back(indexes.try_emplace(text, indexes.size()).first->second, i);
  }
  tokens = Adjacency(indexes.size(), pairs);
}

// Names are defined in those places of the grammar where they tend to stand for the first time.
void guessBindings(const Tree& tree, const Outline& outline, const Adjacency& groups,
                   std::vector<bool>& binds) {
  // The share of first appearances that a place needs, to define a name there or to define it again.
  constexpr double kToDefine = 0.25;
  constexpr double kToRedefine = 0.6;
  const auto placeOf = [&](uint32_t token) {
    const Node& leaf = tree.nodes[outline.leafOf(token)];
    const Node& parent = tree.nodes[leaf.parent];
    return mix(mix(mix(leaf.slot, parent.symbol), parent.slot),
               leaf.first == parent.first ? 0 : tree.tokens[token - 1].type);
  };
  std::unordered_map<uint64_t, std::pair<double, double>> firstsAndAll;
  for (uint32_t spelling = 0; spelling < groups.size(); ++spelling) {
    const std::span<const uint32_t> group = groups[spelling];
    firstsAndAll[placeOf(group[0])].first += 1;
    for (const uint32_t token : group) firstsAndAll[placeOf(token)].second += 1;
  }
  for (uint32_t spelling = 0; spelling < groups.size(); ++spelling) {
    const std::span<const uint32_t> group = groups[spelling];
    for (const uint32_t token : group) {
      const auto [firsts, all] = firstsAndAll[placeOf(token)];
      binds[token] = firsts >= all * (token == group[0] ? kToDefine : kToRedefine);
    }
  }
}

}  // namespace whittle::inline names

#include "names/retention.h"

#include <algorithm>

namespace whittle::inline names {
namespace {

// A member needs both its record and a use, which no edge can say. Where several records have a member of
// that name, the record is the likelier to go, and else the use.
Adjacency::Pairs edgesOf(const References& references) {
  const std::vector<References::Statement>& statements = references.statements;
  const uint32_t count = statements.size();
  Adjacency::Pairs edges;
  for (StatementIndex index = 0; index < count; ++index) {
    if (statements[index].isRoot) edges.emplace_back(statements[index].parent, index);
    for (const uint32_t use : references.uses[index])
      edges.emplace_back(index, count + references.names.entityAt[use]);
  }
  for (EntityIndex entity = 0; entity < references.definitions.size(); ++entity) {
    const std::span<const StatementIndex> definitions = references.definitions[entity];
    const bool shared = std::ranges::any_of(definitions, [&](StatementIndex definition) {
      return statements[definition].parent != statements[definitions[0]].parent;
    });
    for (const StatementIndex definition : definitions) {
      const StatementIndex parent = statements[definition].parent;
      if (!statements[definition].isNamespace)
        edges.emplace_back(shared && parent != 0 ? parent : count + entity, definition);
    }
  }
  return edges;
}

}  // namespace

Retention::Retention(const References& references)
    : references_(references),
      dominators_(
          dominatorsOf(references.statements.size() + references.definitions.size(), edgesOf(references))) {
  for (StatementIndex index = 1; index < references.statements.size(); ++index) {
    const uint32_t nearest = dominators_.nearest[index];
    if (nearest != kNoVertex && nearest != references.statements[index].parent)
      keepers_.push_back(keeperOf(index));
  }
  std::stable_sort(keepers_.begin(), keepers_.end(),
                   [](const Keeper& a, const Keeper& b) { return a.first < b.first; });
}

Retention::Keeper Retention::keeperOf(StatementIndex definition) const {
  const uint32_t count = references_.statements.size();
  const uint32_t nearest = dominators_.nearest[definition];
  uint32_t statement = nearest;
  while (statement >= count) statement = dominators_.nearest[statement];
  const Node& holder = references_.nodeOf(statement);
  const Keeper whole{holder.first, holder.last, definition};
  if (nearest < count) return whole;

  // Where all uses lie in that statement, they alone need to go. Those in the definitions do not count.
  const std::span<const StatementIndex> own = references_.definitions[nearest - count];
  const auto isOutside = [&](uint32_t use) {
    const auto after = std::partition_point(
        own.begin(), own.end(), [&](StatementIndex other) { return references_.nodeOf(other).first <= use; });
    return after == own.begin() || references_.nodeOf(*std::prev(after)).last <= use;
  };
  const std::span<const uint32_t> uses = references_.names.entities[nearest - count].uses;
  const auto first = std::find_if(uses.begin(), uses.end(), isOutside);
  if (first == uses.end()) return whole;
  const Keeper hull{*first, *std::find_if(uses.rbegin(), uses.rend(), isOutside) + 1, definition};
  return hull.first >= whole.first && hull.last <= whole.last ? hull : whole;
}

std::vector<double> Retention::retained(const Measure& measure) const {
  std::vector<double> sums(dominators_.nearest.size());
  for (StatementIndex index = 1; index < references_.statements.size(); ++index) {
    if (references_.statements[index].isNamespace) continue;
    const double amount = measure(references_.nodeOf(index).first, references_.nodeOf(index).last);
    sums[index] += amount;
    sums[references_.statements[index].parent] -= amount;
  }
  for (size_t i = dominators_.order.size() - 1; i > 0; --i) {
    const uint32_t vertex = dominators_.order[i];
    sums[dominators_.nearest[vertex]] += sums[vertex];
  }
  return sums;
}

void Retention::addFreed(uint32_t first, uint32_t last, std::vector<StatementIndex>& freed) const {
  for (auto keeper = std::partition_point(keepers_.begin(), keepers_.end(),
                                          [&](const Keeper& other) { return other.first < first; });
       keeper != keepers_.end() && keeper->first < last; ++keeper) {
    const Node& node = references_.nodeOf(keeper->definition);
    if (keeper->last <= last && (node.last <= first || node.first >= last))
      freed.push_back(keeper->definition);
  }
}

std::string_view Retention::nameOf(StatementIndex definition) const {
  const uint32_t nearest = dominators_.nearest[definition];
  const size_t count = references_.statements.size();
  return nearest < count ? std::string_view() : references_.names.entities[nearest - count].name;
}

}  // namespace whittle::inline names

#include <algorithm>
#include <map>
#include <set>

#include "base/digest.h"
#include "passes/parts.h"

namespace whittle::inline passes {

namespace {

constexpr Variant kOneColumn{"one", Odds::Even};
constexpr Variant kAllButOneColumn{"all but one", Odds::Even};
constexpr size_t kMostParallel = 64;
constexpr uint64_t kAllTiedUpTo = 100;  // tokens; in so small a file, to be of one length is tie enough
constexpr size_t kMostNamesOfList = 4;

/// A list with commas, or the members of a record.
bool isRow(const Scope& scope, NodeIndex list) {
  const Tree& tree = scope.tree;
  if (tree.nodes[list].kind < NodeKind::Star) return false;
  if (tree.isSeparated(list)) return tree.textOf(tree.nodes[tree.nodes[list + 1].end].first) == ",";
  return scope.names.opensBody(tree.nodes[list].first - 1);
}

/// What a row may share with those that run in parallel: its statement, a name there, or its brackets.
std::vector<uint64_t> tiesOf(const Scope& scope, NodeIndex list) {
  const Tree& tree = scope.tree;
  const NodeIndex statement = scope.outline.statementOf(list);
  const uint32_t first = tree.nodes[list].first;
  std::vector<uint64_t> ties{statement};
  if (first > 0 && tree.tokens[first - 1].role == Role::Open)
    ties.push_back(digestOf(tree.textOf(first - 1)).low);
  if (tree.size.tokens <= kAllTiedUpTo) ties.push_back(0);
  for (uint32_t token = statement == kNoNode ? first : tree.nodes[statement].first;
       token < first && ties.size() < 3 + kMostNamesOfList; token = scope.outline.skip(token)) {
    if (tree.tokens[token].role == Role::Name) ties.push_back(digestOf(tree.textOf(token)).low);
  }
  return ties;
}

}  // namespace

/// Lists of one length lose the same position together: a table's columns and its rows of values, a record's
/// members and its initializers, a tuple and its pattern.
void proposeParallelLists(const Scope& scope, Proposals& proposals) {
  const Tree& tree = scope.tree;
  std::map<std::pair<size_t, uint64_t>, std::vector<NodeIndex>> tied;
  for (NodeIndex list = 1; list < tree.nodes.size(); ++list) {
    const size_t length = isRow(scope, list) ? tree.childrenOf(list).size() : 0;
    if (length < 2 || length > kMostParallel) continue;
    for (const uint64_t tie : tiesOf(scope, list)) {
      std::vector<NodeIndex>& rows = tied[{length, tie}];
      if (rows.empty() || rows.back() != list) rows.push_back(list);
    }
  }
  std::set<std::vector<NodeIndex>> tables;
  for (const auto& [key, rows] : tied) {
    uint64_t weight = 0;
    for (const NodeIndex row : rows) weight += tree.nodes[row].weight;
    if (rows.size() > 1 && weight >= scope.grain * key.first) tables.insert(rows);
  }
  for (const std::vector<NodeIndex>& rows : tables) {
    std::vector<Edit> columns(tree.childrenOf(rows[0]).size());
    for (const NodeIndex row : rows) {
      size_t position = 0;
      for (const NodeIndex cell : tree.childrenOf(row)) columns[position++].deletions.push_back(cell);
    }
    for (size_t position = 0; position < columns.size(); ++position) {
      proposals.push_back({columns[position], kOneColumn, rows[0]});
      if (columns.size() == 2 || scope.grain > 1) continue;
      Edit others;
      for (const Edit& column : columns) {
        if (&column != &columns[position]) others.add(column);
      }
      proposals.push_back({std::move(others), kAllButOneColumn, rows[0]});
    }
  }
}

}  // namespace whittle::inline passes

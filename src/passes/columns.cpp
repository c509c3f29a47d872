#include <algorithm>
#include <map>

#include "passes/parts.h"
#include "tree/sections.h"

namespace whittle::inline passes {
namespace {

constexpr Variant kColumn{.name = "column", .odds = Odds::Sure, .isSwept = true};
constexpr Variant kRaggedColumn{.name = "column of all rows", .odds = Odds::Likely, .isSwept = true};
constexpr Variant kEmptyCell{.name = "cell", .odds = Odds::Even, .isSwept = true};
constexpr Variant kUnquoted{"quotes", Odds::Likely, Loss::None};

/// The tokens of a line that has separators. Cell `i` lies between `edges[i]` and `edges[i + 1]`: the first
/// edge is the token before the row, and the last the one after it.
struct TableRow {
  std::vector<uint32_t> edges;

  size_t width() const { return edges.size() - 1; }
  Rewrite cell(size_t column) const { return {edges[column] + 1, edges[column + 1]}; }
  /// With one of its separators.
  Rewrite withSeparator(size_t column) const {
    return column == 0 ? Rewrite{edges[0] + 1, edges[1] + 1} : Rewrite{edges[column], edges[column + 1]};
  }
};

using TableRows = std::vector<TableRow>;

/// One table for each file.
std::map<const Section*, TableRows> tablesOf(const Tree& tree) {
  const std::vector<Symbol>& separators = tree.language->hints().cellSeparators;
  const auto isInRow = [&](uint32_t token) {
    return token < tree.tokens.size() && tree.tokens[token].weight() > 0 &&
           tree.tokens[token].role != Role::Marker;
  };
  std::map<const Section*, TableRows> tables;
  for (uint32_t first = 0, last = 0; first < tree.tokens.size(); first = std::max(last, first + 1)) {
    TableRow row{{first - 1}};
    for (last = first; isInRow(last) && (last == first || !breaksLine(tree.gapBefore(last))); ++last) {
      if (std::ranges::find(separators, tree.tokens[last].type) != separators.end())
        row.edges.push_back(last);
    }
    row.edges.push_back(last);
    if (row.width() > 1) tables[sectionAt(tree, first)].push_back(std::move(row));
  }
  return tables;
}

void proposeColumnsOf(const Scope& scope, const std::vector<const TableRow*>& rows, const Variant& variant,
                      Proposals& proposals) {
  std::vector<Edit> columns;
  for (const TableRow* row : rows) {
    columns.resize(std::max(columns.size(), row->width()));
    for (size_t column = 0; column < row->width(); ++column)
      columns[column].rewrites.push_back(row->withSeparator(column));
  }
  const NodeIndex node = nodeAround(scope, rows[0]->edges[1]);
  for (Edit& column : columns) proposals.push_back({std::move(column), variant, node});
}

void proposeCells(const Scope& scope, const TableRow& row, Proposals& proposals) {
  for (size_t column = 0; column < row.width(); ++column) {
    const Rewrite cell = row.cell(column);
    if (cell.first == cell.last) continue;
    const NodeIndex leaf = scope.outline.leafOf(cell.first);
    proposals.push_back({{.rewrites = {cell}}, kEmptyCell, leaf});
    const std::string_view text = scope.tree.textOf(cell.first);
    if (text.size() > 2 && (text[0] == '"' || text[0] == '\'') && text.back() == text[0])
      proposals.push_back({{.rewrites = {respell(scope.tree, cell.first, text.substr(1, text.size() - 2))}},
                           kUnquoted,
                           leaf});
  }
}

}  // namespace

/// A column goes from all the rows that are as wide, since a title or another table may stand beside them.
void proposeColumns(const Scope& scope, Proposals& proposals) {
  if (scope.tree.language->hints().cellSeparators.empty()) return;
  // A column is a cut in each row, which is dear to weigh. A large table first loses the rows that it can.
  constexpr uint32_t kLargeTable = 50'000;  // tokens
  constexpr uint32_t kFewRows = 64;         // a grain, in tokens
  if (scope.tree.size.tokens > kLargeTable && scope.grain > kFewRows) return;
  for (const auto& [section, table] : tablesOf(scope.tree)) {
    std::map<size_t, std::vector<const TableRow*>> byWidth;
    std::vector<const TableRow*> all;
    for (const TableRow& row : table) {
      byWidth[row.width()].push_back(&row);
      all.push_back(&row);
      if (scope.grain == 1) proposeCells(scope, row, proposals);
    }
    for (const auto& [width, rows] : byWidth) proposeColumnsOf(scope, rows, kColumn, proposals);
    if (byWidth.size() > 1) proposeColumnsOf(scope, all, kRaggedColumn, proposals);
  }
}

}  // namespace whittle::inline passes

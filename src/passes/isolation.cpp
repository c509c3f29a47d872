#include <algorithm>

#include "passes/harmless.h"
#include "passes/slices.h"

namespace whittle::inline passes {
namespace {

constexpr Variant kSlice{.name = "slice", .odds = Odds::Likely, .buildsUp = true, .isSlice = true};
constexpr Variant kLibraryBase{.name = "library base", .odds = Odds::Likely, .opensTheWay = true};

constexpr uint32_t kLightestSliced = 12;
constexpr size_t kSlicedTokens = 100000;  // for all slices, since each takes a walk over the whole file
constexpr size_t kLeastSlices = 2;
constexpr size_t kMostSlices = 40;

/// Those of a record that is most of the file, since they keep its methods from being deleted.
void dropLibraryBases(const Scope& scope, Proposals& proposals) {
  for (const Body& body : scope.names.bodies) {
    const Node record = scope.references.nodeOf(scope.references.statementAt(body.opener));
    if (record.weight < (scope.tree.size.tokens + 1) / 2) continue;
    for (const NodeIndex clause : libraryBasesOf(scope, body))
      proposals.push_back({{.deletions = {clause}}, kLibraryBase, clause});
  }
}

/// The statements that may show the bug alone, the most promising first.
std::vector<NodeIndex> startsOfSlices(const Scope& scope) {
  const References& references = scope.references;
  const std::vector<bool> isRecord = findRecords(references);
  std::vector<NodeIndex> starts;
  for (StatementIndex index = 1; index < references.statements.size(); ++index) {
    const References::Statement& statement = references.statements[index];
    const bool isOuter = !statement.isNamespace && (statement.parent == 0 || isRecord[statement.parent]);
    const bool runsSomething = !statement.defines && !references.uses[index].empty();
    if (isOuter && (references.nodeOf(index).weight >= kLightestSliced || runsSomething) &&
        !isInTemplate(scope, statement.node))
      starts.push_back(statement.node);
  }
  std::ranges::stable_sort(starts, std::greater(), [&](NodeIndex node) {
    return promiseOf(scope, scope.tree.nodes[node].first, scope.tree.nodes[node].last);
  });
  const size_t most = std::clamp(kSlicedTokens / (scope.tree.tokens.size() + 1), kLeastSlices, kMostSlices);
  starts.resize(std::min(starts.size(), most));
  return starts;
}

}  // namespace

/// Keeps one function, member or other outer statement with what it uses, and nothing else.
void proposeIsolation(const Scope& scope, Proposals& proposals) {
  if (scope.tree.language->hints().guessesBinders) return;
  dropLibraryBases(scope, proposals);
  for (const NodeIndex statement : startsOfSlices(scope)) {
    Edit edit;
    keepOnlySliceOf(scope, statement, edit);
    if (!edit.deletions.empty()) proposals.push_back({std::move(edit), kSlice, statement});
  }
}

}  // namespace whittle::inline passes

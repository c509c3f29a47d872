#include "passes/passes.h"

namespace whittle::inline passes {

constexpr Variant kStart{.name = "start", .odds = Odds::Even, .loss = Loss::Little, .opensTheWay = true};

/// Deletes the light statements at the end of a large file, which are what makes the rest of it run.
void proposeEntries(const Scope& scope, Proposals& proposals) {
  constexpr size_t kMostStatements = 8;
  const References& references = scope.references;
  const std::span<const StatementIndex> outermost = references.children[0];
  if (scope.grain == 1 || outermost.empty() || references.statements[outermost.back()].defines) return;
  Edit edit;
  for (auto index = outermost.rbegin(); index != outermost.rend() && edit.deletions.size() < kMostStatements;
       ++index) {
    const References::Statement& statement = references.statements[*index];
    if (statement.defines || references.nodeOf(*index).weight >= scope.grain) break;
    edit.deletions.push_back(statement.node);
  }
  if (!edit.deletions.empty()) proposals.push_back({edit, kStart, edit.deletions[0]});
}

}  // namespace whittle::inline passes

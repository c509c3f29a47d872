#include "passes/passes.h"

namespace whittle::inline passes {

constexpr Variant kAllComments{"all", Odds::Sure, Loss::Little};
constexpr Variant kSome{.name = "some", .odds = Odds::Sure, .isSwept = true};

/// All comments at once, and each on its own; where there are many, runs of them.
void proposeComments(const Scope& scope, Proposals& proposals) {
  constexpr size_t kMostRuns = 1000;
  std::vector<Rewrite> comments;
  for (uint32_t i = 0; i < scope.tree.tokens.size(); ++i) {
    if (scope.tree.tokens[i].role == Role::Comment) comments.push_back({i, i + 1});
  }
  if (comments.size() > 1) proposals.push_back({{.rewrites = comments}, kAllComments});
  const size_t run = scope.grain > 1 ? 1 + comments.size() / kMostRuns : 1;
  for (size_t first = 0; first < comments.size(); first += run) {
    const auto from = comments.begin() + first;
    proposals.push_back({{.rewrites = {from, from + std::min(run, comments.size() - first)}}, kSome});
  }
}

}  // namespace whittle::inline passes

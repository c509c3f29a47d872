#include "passes/passes.h"

namespace whittle {

/// All comments at once, and each on its own; where there are many, runs of them.
void proposeComments(const Scope& scope, Proposals& proposals) {
  std::vector<Rewrite> comments;
  for (uint32_t i = 0; i < scope.tree.tokens.size(); ++i) {
    if (scope.tree.tokens[i].role == Role::Comment) comments.push_back({i, i + 1});
  }
  if (comments.size() > 1) proposals.push_back({{.rewrites = comments}, 0, 0.9, 0, 0.1});
  const size_t run = scope.grain > 1 ? 1 + comments.size() / 1000 : 1;
  for (size_t first = 0; first < comments.size(); first += run) {
    const auto from = comments.begin() + first;
    proposals.push_back({{.rewrites = {from, from + std::min(run, comments.size() - first)}}, 1, 0.97});
  }
}

}  // namespace whittle

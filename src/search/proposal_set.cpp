#include "search/proposal_set.h"

#include "search/beliefs.h"
#include "search/weigher.h"

namespace whittle::inline search {
namespace {

/// The nodes of at least this weight; an even sample, if a very deep tree has too many.
std::vector<NodeIndex> heavyNodes(const Tree& tree, const Weigher& weigher, uint32_t grain) {
  constexpr size_t kAlwaysTaken = 16;
  constexpr size_t kNodesToAGrain = 8;
  const size_t most = model::kSmallFile + kNodesToAGrain * tree.size.tokens / grain;
  std::vector<NodeIndex> nodes;
  for (NodeIndex node = 0; node < tree.nodes.size();) {
    const bool heavy = tree.nodes[node].weight >= grain || weigher.weightOf(node) >= grain;
    if (heavy) nodes.push_back(node);
    node = heavy ? node + 1 : tree.nodes[node].end;
  }
  // An odd stride meets every kind of node in a chain of alternating kinds.
  const size_t stride = nodes.size() / most | 1;
  size_t kept = 0;
  for (size_t i = 0; i < nodes.size(); ++i) {
    if (i < kAlwaysTaken || i % stride == 0) nodes[kept++] = nodes[i];
  }
  nodes.resize(kept);
  return nodes;
}

}  // namespace

ProposalSet::ProposalSet(std::shared_ptr<const Analysis> analysed, const Beliefs& beliefs, uint32_t grain,
                         const StrategyOptions& options)
    : analysis(std::move(analysed)),
      weigher(std::make_shared<Weigher>(*analysis, options.usesFreed())),
      grain(grain),
      worth(model::worthOf(tree().size)) {
  const std::vector<NodeIndex> nodes = heavyNodes(tree(), *weigher, grain);
  const std::vector<float> suspicion = beliefs.suspicion.cumulative();
  const std::vector<float> focus = beliefs.focus.cumulative();
  const Scope scope{.tree = tree(),
                    .outline = analysis->outline,
                    .names = analysis->names,
                    .references = analysis->references,
                    .nodes = nodes,
                    .grain = grain,
                    .thorough = options.effort == Effort::Thorough,
                    .keepsNames = options.keepNames,
                    .suspicion = suspicion,
                    .focus = focus,
                    .suspectFrom = static_cast<float>(model::kSuspect)};
  const bool isFine = grain == 1 || tree().size.tokens <= model::kSmallFile;
  for (const Pass& pass : allPasses()) {
    if (!options.uses(pass.name) || pass.stage > (isFine ? Stage::Fine : Stage::Coarse)) continue;
    Proposals made;
    pass.propose(scope, made);
    for (Proposal& each : made) {
      WeighedProposal proposal{std::move(each), &pass};
      if (weigher->weigh(proposal)) proposals.push_back(std::move(proposal));
    }
  }
}

}  // namespace whittle::inline search

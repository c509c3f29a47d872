#pragma once

#include <array>

#include "search/analysis.h"
#include "search/model.h"
#include "search/suspicion.h"

namespace whittle::inline search {

/// A proposal with all that can be known of it before a test.
struct WeighedProposal : Proposal {
  const Pass* pass = nullptr;
  std::vector<Exposed> cuts;
  double ownGain = 0;                 // 0 if it makes progress only with what it frees
  double gain = 0;                    // with that
  std::vector<StatementIndex> freed;  // directly
  model::Effect effect = model::Effect::None;
  std::array<uint64_t, 2> kinds{};  // for learning: by pass and variant, then by subkind and rule too
  uint64_t key = 0;                 // the same edit in a later tree has the same key
  uint64_t place = 0;         // the same for edits that mostly fail together, also in a later tree; or 0
  uint64_t surroundings = 0;  // changes when something near it, or a name in it, does
};

struct Beliefs;
class Weigher;

/// All proposals on one tree that matter at one grain. Never changed, so copies of a strategy share it.
struct ProposalSet {
  ProposalSet(std::shared_ptr<const Analysis> analysis, const Beliefs& beliefs, uint32_t grain,
              const StrategyOptions& options);

  const Tree& tree() const { return *analysis->tree; }

  std::shared_ptr<const Analysis> analysis;
  std::shared_ptr<Weigher> weigher;  // for edits that come up later
  std::vector<WeighedProposal> proposals;
  uint32_t grain;
  double worth = 0;  // of the whole file, in the units of `gain`
};

}  // namespace whittle::inline search

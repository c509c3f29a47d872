#include "search/plan.h"

namespace whittle::inline search {

Plan::Plan(std::shared_ptr<const ProposalSet> proposalSet, Beliefs beliefs, const StrategyOptions& options)
    : proposalSet_(std::move(proposalSet)),
      options_(options),
      beliefs_(std::move(beliefs)),
      occupied_(*proposalSet_->analysis) {
  extend();
}

const Candidate* Plan::candidate(size_t index) {
  while (index >= candidates_.size() && !isWhole_) {
    const Candidate& last = candidates_.back();
    const bool passes = last.outlook.chance > model::kTakenToPass;
    beliefs_.learn(last, passes);
    if (passes) {
      occupied_.add(last);
      bar_ = std::max(bar_, barAfter(last));
    }
    extend();
  }
  return index < candidates_.size() ? &candidates_[index] : nullptr;
}

bool Plan::suitsGrain(const Choice& choice) const {
  if (choice.candidates.empty()) return false;
  const uint64_t finer = proposalSet_->grain / 2;
  const uint64_t mostGrains = model::kFreeGrains + model::kGrainsPerTest * beliefs_.outcomes;
  if (finer * mostGrains < proposalSet_->tree().size.tokens) return true;
  double expected = 0;
  for (const Candidate& candidate : choice.candidates) {
    for (const RatedProposal& member : candidate.members)
      expected += candidate.outlook.chance * member.gain();
  }
  return expected >= proposalSet_->grain * model::kLeastGrains;
}

Choice Plan::chooseWidening() {
  // What a likely winner leaves says nothing of whether all proposals are spent.
  const bool mayWiden = bar_ == 0;
  if (shortlist_) {
    Choice choice = choose(*shortlist_, beliefs_, occupied_, options_, Sweep::No);
    if (!mayWiden || suitsGrain(choice)) return choice;
    shortlist_.reset();
  }
  while (true) {
    ProposalPool pool(proposalSet_, beliefs_, options_);
    Choice choice =
        choose(pool, beliefs_, occupied_, options_, mayWiden ? Sweep::IfNothingPromises : Sweep::No);
    if (!mayWiden || proposalSet_->grain == 1 || suitsGrain(choice)) {
      pool.proposals = std::move(choice.shortlist);
      if (!pool.proposals.empty()) shortlist_ = std::move(pool);
      return choice;
    }
    proposalSet_ = std::make_shared<const ProposalSet>(proposalSet_->analysis, beliefs_,
                                                       proposalSet_->grain / 2, options_);
  }
}

void Plan::extend() {
  isWhole_ = true;
  Choice choice = chooseWidening();
  if (candidates_.empty()) anchors_ = choice.anchors;
  if (choice.candidates.size() != 1) {
    if (candidates_.empty()) list_ = std::move(choice);
    return;
  }
  Candidate& candidate = choice.candidates.front();
  if (candidate.scoreAt(candidate.outlook.chance) < bar_) return;
  for (const OccupiedRanges& earlier : rangesOf_) candidate.rivals.push_back(!earlier.allow(candidate));
  rangesOf_.emplace_back(*proposalSet_->analysis).add(candidate);
  candidates_.push_back(std::move(candidate));
  isWhole_ = candidates_.size() == options_.width;
}

}  // namespace whittle::inline search

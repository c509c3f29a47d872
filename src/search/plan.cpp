#include "search/plan.h"

namespace whittle {

Plan::Plan(std::shared_ptr<const Agenda> agenda, Beliefs beliefs, const StrategyOptions& options)
    : agenda_(std::move(agenda)), options_(options), beliefs_(std::move(beliefs)), claims_(*agenda_->survey) {
  extend();
}

const Trial* Plan::trial(size_t index) {
  while (index >= trials_.size() && !isWhole_) {
    const Trial& last = trials_.back();
    const bool passes = last.outlook.chance > model::kTakenToPass;
    beliefs_.learn(last, passes);
    if (passes) {
      claims_.add(last);
      bar_ = std::max(bar_, barAfter(last));
    }
    extend();
  }
  return index < trials_.size() ? &trials_[index] : nullptr;
}

bool Plan::suitsGrain(const Choice& choice) const {
  if (choice.trials.empty()) return false;
  const uint64_t finer = agenda_->grain / 2;
  const uint64_t mostGrains = model::kFreeGrains + model::kGrainsPerTest * beliefs_.outcomes;
  if (finer * mostGrains < agenda_->tree().size.tokens) return true;
  double expected = 0;
  for (const Trial& trial : choice.trials) {
    for (const Member& member : trial.members) expected += trial.outlook.chance * member.gain();
  }
  return expected >= agenda_->grain * model::kLeastGrains;
}

Choice Plan::chooseWidening() {
  // What a likely winner leaves says nothing of whether all moves are spent.
  const bool mayWiden = bar_ == 0;
  if (shortlist_) {
    Choice choice = choose(*shortlist_, beliefs_, claims_, options_, Sweep::No);
    if (!mayWiden || suitsGrain(choice)) return choice;
    shortlist_.reset();
  }
  while (true) {
    Field field(agenda_, beliefs_.suspicion, options_);
    Choice choice =
        choose(field, beliefs_, claims_, options_, mayWiden ? Sweep::IfNothingPromises : Sweep::No);
    if (!mayWiden || agenda_->grain == 1 || suitsGrain(choice)) {
      field.moves = std::move(choice.shortlist);
      if (!field.moves.empty()) shortlist_ = std::move(field);
      return choice;
    }
    agenda_ =
        std::make_shared<const Agenda>(agenda_->survey, beliefs_.suspicion, agenda_->grain / 2, options_);
  }
}

void Plan::extend() {
  isWhole_ = true;
  Choice choice = chooseWidening();
  if (choice.trials.size() != 1) {
    if (trials_.empty()) list_ = std::move(choice);
    return;
  }
  Trial& trial = choice.trials.front();
  if (trial.scoreAt(trial.outlook.chance) < bar_) return;
  for (const Claims& earlier : claimsOf_) trial.rivals.push_back(!earlier.allow(trial));
  claimsOf_.emplace_back(*agenda_->survey).add(trial);
  trials_.push_back(std::move(trial));
  isWhole_ = trials_.size() == options_.width;
}

}  // namespace whittle

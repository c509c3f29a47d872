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

Choice Plan::chooseAtFittingGrain() {
  while (true) {
    // What a likely winner leaves says nothing of whether this grain is spent.
    if (bar_ > 0) return choose(agenda_, beliefs_, claims_, options_, Sweep::No);
    Choice choice = choose(agenda_, beliefs_, claims_, options_, Sweep::IfNothingPromises);
    double expected = 0;
    for (const Trial& trial : choice.trials) {
      for (const Member& member : trial.members) expected += trial.outlook.chance * member.gain();
    }
    if (agenda_->grain == 1 || expected >= agenda_->grain * model::kLeastGrains) return choice;
    agenda_ =
        std::make_shared<const Agenda>(agenda_->survey, beliefs_.suspicion, agenda_->grain / 2, options_);
  }
}

void Plan::extend() {
  isWhole_ = true;
  Choice choice = chooseAtFittingGrain();
  if (choice.trials.size() != 1) {
    if (trials_.empty()) list_ = std::move(choice);
    return;
  }
  Trial& trial = choice.trials.front();
  if (trial.scoreAt(trial.outlook.chance) < bar_) return;
  for (size_t i = 0; i < trials_.size(); ++i) {
    if (!claimsOf_[i].allow(trial)) trial.rivals.push_back(&trials_[i]);
  }
  claimsOf_.emplace_back(*agenda_->survey).add(trial);
  trials_.push_back(std::move(trial));
  isWhole_ = trials_.size() == options_.width;
}

}  // namespace whittle

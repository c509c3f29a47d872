#include "search/round.h"

#include <numeric>

#include "search/planner.h"

namespace whittle {

Round::Round(std::shared_ptr<const Plan> plan, std::shared_ptr<const StrategyOptions> options)
    : plan_(std::move(plan)),
      options_(std::move(options)),
      taken_(plan_->trials.size()),
      refused_(plan_->trials.size(), plan_->isOneList) {
  if (!plan_->isOneList) return;
  tested_ = plan_->trials.size();
  waiting_.resize(tested_);
  std::iota(waiting_.begin(), waiting_.end(), 0);
}

std::vector<std::function<Candidate()>> Round::followers() const {
  std::vector<std::function<Candidate()>> makers;
  for (size_t i = tested_ + 1; i < plan_->trials.size(); ++i)
    makers.emplace_back([plan = plan_, i] { return plan->candidateOf(plan->trials[i]); });
  return makers;
}

std::shared_ptr<const Trial> Round::joined(const Elements& waiting) const {
  std::vector<bool> included = taken_;
  for (const uint32_t element : waiting) included[waiting_[element]] = true;
  // Winners mostly agree, until they have been seen not to.
  Trial trial{
      .chance = model::kOdds[static_cast<size_t>(minimizer_ || plan_->isOneList ? Odds::Even : Odds::Sure)]};
  for (size_t i = 0; i < included.size(); ++i) {
    if (!included[i]) continue;
    const Trial& part = plan_->trials[i];
    trial.members.insert(trial.members.end(), part.members.begin(), part.members.end());
    trial.edit.add(part.edit);
  }
  // Winners go as they were tested, without what they free only together.
  plan_->isOneList ? plan_->complete(trial) : plan_->measure(trial);
  return std::make_shared<const Trial>(std::move(trial));
}

std::optional<Candidate> Round::next() {
  if (tested_ < plan_->trials.size()) return plan_->candidateOf(plan_->trials[tested_]);
  const double mostConflicts = model::kMostConflicts + model::kConflictsPerWinner * waiting_.size();
  while (!waiting_.empty() && (plan_->isOneList || conflicts_ < mostConflicts)) {
    if (minimizer_) {
      offered_ = minimizer_->next().value_or(Elements());
      if (offered_.empty()) break;
    } else {
      offered_.resize(waiting_.size());
      std::iota(offered_.begin(), offered_.end(), 0);
    }
    offer_ = joined(offered_);
    if (offer_->size >= (best_ ? best_->size : plan_->agenda->tree().size)) {
      report(false);
      continue;
    }
    Candidate candidate = plan_->candidateOf(*offer_);
    if (!plan_->isOneList) candidate.pass = "winners";
    return candidate;
  }
  return std::nullopt;
}

void Round::startMinimizer() {
  Weights weights;
  for (const size_t trial : waiting_) weights.push_back(weightOf(plan_->trials[trial].gain, *options_));
  // One of them at least is in the way.
  std::vector<double> needed(weights.size(), 1 / (static_cast<double>(weights.size()) / 2 + 1));
  minimizer_ = isProbabilistic(options_->minimizer.kind)
                   ? makeInformedMinimizer(options_->minimizer, std::move(weights), std::move(needed))
                   : makeMinimizer(options_->minimizer, std::move(weights), true);
}

bool Round::report(bool interesting) {
  if (tested_ < plan_->trials.size()) {
    const size_t trial = tested_++;
    refused_[trial] = !interesting;
    if (interesting && best_) waiting_.push_back(trial);
    if (!interesting || best_) return false;
    taken_[trial] = true;
    best_ = std::shared_ptr<const Trial>(plan_, &plan_->trials[trial]);
    return true;
  }
  if (interesting) {
    for (const uint32_t element : offered_) taken_[waiting_[element]] = true;
    best_ = offer_;
  } else {
    ++conflicts_;
    if (offered_.size() == 1) refused_[waiting_[offered_[0]]] = true;
  }
  if (minimizer_) {
    minimizer_->report(interesting);
  } else if (interesting) {
    waiting_.clear();
  } else {
    startMinimizer();
  }
  return interesting;
}

}  // namespace whittle

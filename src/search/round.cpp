#include "search/round.h"

namespace whittle {

Round::Round(std::shared_ptr<Plan> plan, std::shared_ptr<const Beliefs> beliefs,
             const StrategyOptions& options)
    : plan_(std::move(plan)), options_(&options), beliefs_(std::move(beliefs)) {
  if (plan_->list().trials.empty()) return;
  settlement_.emplace(plan_->list(), options);
  asked_ = &plan_->list().trials.front();
}

const Trial* Round::planned(size_t index) const {
  const Trial* trial = plan_->trial(index);
  return trial != nullptr && trial->scoreAt(trial->outlook.chance) >= bar_ ? trial : nullptr;
}

double Round::gainOf(const Trial& trial) const {
  double gain = trial.gain;
  for (const Trial* winner : winners_) gain -= trial.isRivalOf(*winner) ? winner->gain : 0;
  return gain;
}

void Round::showProspects(const ProspectViewer& view) const {
  if (settlement_) return;
  struct Earlier {
    const Trial* trial;
    double wins;  // the chance that it is asked and passes
    double bar;
  };
  std::vector<Earlier> earlier{{asked_, asked_->outlook.chance, plan_->barAfter(*asked_)}};
  for (size_t i = turn_ + 1; const Trial* trial = planned(i); ++i) {
    const double gain = gainOf(*trial);
    const double passes = trial->outlook.chance;
    const double score = trial->scoreAt(passes, gain);
    if (score < bar_) continue;
    double asked = 1;
    for (const Earlier& other : earlier) {
      const bool isRival = trial->isRivalOf(*other.trial);
      if ((isRival ? trial->scoreAt(passes, gain - other.trial->gain) : score) < other.bar)
        asked *= 1 - other.wins;
    }
    if (!view(trial->draft, asked)) return;
    earlier.push_back({trial, asked * passes, plan_->barAfter(*trial)});
  }
}

std::optional<Candidate> Round::nextTrial() {
  for (; const Trial* trial = planned(turn_); ++turn_) {
    const double chance = beliefs_->outlookOf(*trial).chance;
    if (trial->scoreAt(chance, gainOf(*trial)) < bar_) continue;
    asked_ = trial;
    return trial->candidate(chance, turn_ == 0 ? Turn::OpensRound : Turn::InRound);
  }
  return std::nullopt;
}

std::optional<Candidate> Round::next() {
  if (!settlement_) {
    if (std::optional<Candidate> candidate = nextTrial()) return candidate;
    if (winners_.empty()) return std::nullopt;
    settlement_.emplace(winners_, *options_);
  }
  offer_ = settlement_->next();
  if (!offer_) return std::nullopt;
  Candidate candidate = offer_->candidate(offer_->outlook.chance, Turn::InRound);
  if (!winners_.empty()) candidate.pass = "winners";
  return candidate;
}

bool Round::admit(const Trial& winner) {
  bar_ = std::max(bar_, plan_->barAfter(winner));
  const bool isBest = !best_ || winner.size < best_->size;
  // The best file is saved already, and never grows again.
  if (!isBest && winner.isRivalOf(*best_)) return false;
  std::erase_if(winners_, [&](const Trial* other) { return winner.isRivalOf(*other); });
  winners_.insert(isBest ? winners_.begin() : winners_.end(), &winner);
  if (isBest) best_ = std::shared_ptr<const Trial>(plan_, &winner);
  return isBest;
}

bool Round::report(bool interesting) {
  if (settlement_) {
    settlement_->report(interesting);
    if (interesting) best_ = offer_;
    return interesting;
  }
  ++turn_;
  const auto learnt = std::make_shared<Beliefs>(*beliefs_);
  learnt->learn(*asked_, interesting);
  beliefs_ = learnt;
  return interesting && admit(*asked_);
}

Beliefs Round::beliefs() const {
  Beliefs beliefs = *beliefs_;
  if (settlement_) settlement_->teach(beliefs);
  return beliefs;
}

}  // namespace whittle

#include "search/round.h"

namespace whittle::inline search {

Round::Round(std::shared_ptr<Plan> plan, std::shared_ptr<const Beliefs> beliefs,
             const StrategyOptions& options)
    : plan_(std::move(plan)), options_(&options), beliefs_(std::move(beliefs)) {
  if (plan_->list().candidates.empty()) return;
  combiner_.emplace(plan_->list(), options);
  asked_ = &plan_->list().candidates.front();
}

const Candidate* Round::planned(size_t index) const {
  const Candidate* candidate = plan_->candidate(index);
  return candidate != nullptr && candidate->scoreAt(candidate->outlook.chance) >= bar_ ? candidate : nullptr;
}

double Round::gainOf(const Candidate& candidate) const {
  double gain = candidate.gain;
  for (const Candidate* winner : winners_) gain -= candidate.isRivalOf(*winner) ? winner->gain : 0;
  return gain;
}

void Round::showProspects(const ProspectViewer& view) const {
  if (combiner_) return;
  struct Earlier {
    const Candidate* candidate;
    double wins;  // the chance that it is asked and passes
    double bar;
  };
  std::vector<Earlier> earlier{{asked_, asked_->outlook.chance, plan_->barAfter(*asked_)}};
  for (size_t i = turn_ + 1; const Candidate* candidate = planned(i); ++i) {
    const double gain = gainOf(*candidate);
    const double passes = candidate->outlook.chance;
    const double score = candidate->scoreAt(passes, gain);
    if (score < bar_) continue;
    double asked = 1;
    for (const Earlier& other : earlier) {
      const bool isRival = candidate->isRivalOf(*other.candidate);
      if ((isRival ? candidate->scoreAt(passes, gain - other.candidate->gain) : score) < other.bar)
        asked *= 1 - other.wins;
    }
    if (!view(candidate->text, asked)) return;
    earlier.push_back({candidate, asked * passes, plan_->barAfter(*candidate)});
  }
}

std::optional<TestRequest> Round::nextCandidate() {
  for (; const Candidate* candidate = planned(turn_); ++turn_) {
    const double chance = beliefs_->outlookOf(*candidate).chance;
    if (candidate->scoreAt(chance, gainOf(*candidate)) < bar_) continue;
    asked_ = candidate;
    return candidate->request(chance, turn_ == 0 ? Turn::OpensRound : Turn::InRound);
  }
  return std::nullopt;
}

std::optional<TestRequest> Round::next() {
  if (!combiner_) {
    if (std::optional<TestRequest> request = nextCandidate()) return request;
    if (winners_.empty()) return std::nullopt;
    combiner_.emplace(winners_, *options_);
  }
  offer_ = combiner_->next();
  if (!offer_) return std::nullopt;
  TestRequest request = offer_->request(offer_->outlook.chance, Turn::InRound);
  if (!winners_.empty()) request.pass = "winners";
  return request;
}

bool Round::admit(const Candidate& winner) {
  bar_ = std::max(bar_, plan_->barAfter(winner));
  const bool isBest = !best_ || winner.size < best_->size;
  // The best file is saved already, and never grows again.
  if (!isBest && winner.isRivalOf(*best_)) return false;
  std::erase_if(winners_, [&](const Candidate* other) { return winner.isRivalOf(*other); });
  winners_.insert(isBest ? winners_.begin() : winners_.end(), &winner);
  if (isBest) best_ = std::shared_ptr<const Candidate>(plan_, &winner);
  return isBest;
}

bool Round::report(bool interesting) {
  if (combiner_) {
    combiner_->report(interesting);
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
  if (combiner_) combiner_->teach(beliefs);
  return beliefs;
}

}  // namespace whittle::inline search

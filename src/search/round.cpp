#include "search/round.h"

#include "search/follow_ups.h"

namespace whittle::inline search {

Round::Round(std::shared_ptr<Plan> plan, std::shared_ptr<const Beliefs> beliefs,
             const StrategyOptions& options)
    : plan_(std::move(plan)), options_(&options), beliefs_(std::move(beliefs)) {
  if (plan_->list().candidates.empty()) return;
  combiner_.emplace(plan_->list(), options);
  asked_ = {plan_, &plan_->list().candidates.front()};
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
  std::vector<Earlier> earlier{{asked_.get(), asked_->outlook.chance, plan_->barAfter(*asked_)}};
  for (size_t i = turn_; const Candidate* candidate = planned(i); ++i) {
    const double gain = gainOf(*candidate);
    const double passes = candidate->outlook.chance;
    const double score = candidate->scoreAt(passes, gain);
    if (score < bar_ || foreseesFailure(*candidate, passes)) continue;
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

bool Round::foreseesFailure(const Candidate& candidate, double chance) const {
  return options_->uses("flaws") && beliefs_->foreseesFailure(candidate, chance, options_->effort);
}

double Round::chanceNow(const Candidate& candidate) const {
  const double chance = beliefs_->outlookOf(candidate).chance;
  const bool isNeedless = chance < candidate.outlook.chance * model::kStillLikely ||
                          candidate.scoreAt(chance, gainOf(candidate)) < bar_;
  return isNeedless && hasAsked_ ? 0 : std::max(chance, std::numeric_limits<double>::min());
}

std::optional<TestRequest> Round::nextCandidate() {
  while (true) {
    while (planned(turn_) && chanceNow(*planned(turn_)) == 0) ++turn_;
    std::erase_if(followUps_, [&](const auto& candidate) { return chanceNow(*candidate) == 0; });
    const auto scoreOf = [&](const auto& candidate) {
      return candidate->scoreAt(chanceNow(*candidate), gainOf(*candidate));
    };
    const auto followUp = std::ranges::max_element(followUps_, {}, scoreOf);
    const Candidate* next = planned(turn_);
    if (followUp != followUps_.end() && (!next || scoreOf(*followUp) > scoreOf(next))) {
      asked_ = *followUp;
      followUps_.erase(followUp);
    } else if (next) {
      asked_ = {plan_, next};
      ++turn_;
    } else {
      return std::nullopt;
    }
    const double chance = chanceNow(*asked_);
    if (!foreseesFailure(*asked_, chance))
      return asked_->request(chance, std::exchange(hasAsked_, true) ? Turn::InRound : Turn::OpensRound);
    const auto learnt = std::make_shared<Beliefs>(*beliefs_);
    learnt->learn(*asked_, {.validity = Validity::Invalid}, {});
    beliefs_ = learnt;
  }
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

bool Round::admit(const std::shared_ptr<const Candidate>& winner) {
  bar_ = std::max(bar_, plan_->barAfter(*winner));
  const bool isBest = !best_ || winner->size < best_->size;
  // The best file is saved already, and never grows again.
  if (!isBest && winner->isRivalOf(*best_)) return false;
  std::erase_if(winners_, [&](const Candidate* other) { return winner->isRivalOf(*other); });
  winners_.insert(isBest ? winners_.begin() : winners_.end(), winner.get());
  admitted_.push_back(winner);
  if (isBest) best_ = winner;
  return isBest;
}

void Round::learn(const Verdict& verdict) {
  const std::vector<ErrorSite> errors = errorSitesOf(*asked_, verdict);
  const auto learnt = std::make_shared<Beliefs>(*beliefs_);
  learnt->flaws.learn(asked_->file->flaw(), beliefs_->outlookOf(*asked_).chance, verdict.interesting,
                      verdict.validity == Validity::Invalid);
  learnt->learn(*asked_, verdict, errors);
  beliefs_ = learnt;
  for (Candidate& followUp : followUpsOf(*asked_, errors, *beliefs_, plan_->anchors(), *options_))
    followUps_.push_back(std::make_shared<const Candidate>(std::move(followUp)));
}

bool Round::report(const Verdict& verdict) {
  if (combiner_) {
    combiner_->report(verdict.interesting);
    if (verdict.interesting) best_ = offer_;
    return verdict.interesting;
  }
  learn(!options_->uses("errors") ? Verdict{verdict.interesting} : verdict);
  return verdict.interesting && admit(asked_);
}

Beliefs Round::beliefs() const {
  Beliefs beliefs = *beliefs_;
  if (combiner_) combiner_->teach(beliefs);
  return beliefs;
}

}  // namespace whittle::inline search

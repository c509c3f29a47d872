#include "search/planner.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "search/claims.h"
#include "search/stakes.h"

namespace whittle {
namespace {

using namespace model;

/// A move with all that is believed of it now.
struct Option {
  Member member;
  Stakes stakes;
  double validity = 0;
  double spared = 0;
  double chance = 0;
  double gain = 0;
  double score = 0;
};

/// Options that can go together.
struct List {
  std::vector<Member> members;
  std::vector<const Option*> options;
  std::vector<double> needed;  // the chance that each fails, if those before it pass
};

class Planner {
 public:
  Planner(std::shared_ptr<const Agenda> agenda, const Experience& experience, const Suspicion& suspicion,
          const StrategyOptions& options)
      : plan_{.agenda = std::move(agenda), .frees = options.usesFreed()},
        agenda_(*plan_.agenda),
        experience_(experience),
        suspicion_(suspicion),
        settings_(options),
        map_(suspicion),
        claims_(*agenda_.survey),
        pot_(suspicion) {}

  Plan plan(bool sweeps) {
    weighOptions(sweeps);
    double best = 0;
    for (auto single = byScore_.begin(); plan_.trials.size() < settings_.width;) {
      single = std::find_if(single, byScore_.end(), [&](const Option* option) {
        return isIndependent(*option) && isKnownEnough(*option);
      });
      if (single == byScore_.end()) break;
      Trial trial = groupFrom(gather());
      const bool grouped = trial.members.size() > 1 && scoreOf(trial) > (*single)->score;
      if (grouped && !isProbabilistic(settings_.minimizer.kind)) {
        if (plan_.trials.empty()) handOver(trial);
        break;
      }
      if (!grouped) trial = trialOf(**single++);
      if (!sweeps && scoreOf(trial) < best * kLeastInRound) break;
      plan_.complete(trial);
      if (grouped && pot_.wouldExceed(map_.of(trial.cuts), kSharedClue)) {
        byRank_.clear();
        continue;
      }
      if (trial.size >= agenda_.tree().size) {
        if (grouped) byRank_.clear();
        continue;
      }
      best = std::max(best, scoreOf(trial));
      admit(std::move(trial));
    }
    return std::move(plan_);
  }

 private:
  double scoreOf(const Trial& trial) const { return model::scoreOf(trial.chance, trial.gain, agenda_.worth); }

  void weighOptions(bool sweeps) {
    const std::vector<float> cumulative = suspicion_.cumulative();
    const References& references = agenda_.survey->references;
    plan_.roots = references.where([](const References::Statement& each) { return each.isRoot; });
    plan_.rootsAndSuspects = references.where([&](const References::Statement& each) {
      const Node& node = agenda_.tree().nodes[each.node];
      return each.isRoot || (!each.isNamespace && cumulative[node.last] - cumulative[node.first] > kSuspect);
    });
    const std::vector<double> freedRisk =
        agenda_.survey->retention.retained([&](uint32_t first, uint32_t last) {
          return cumulative[last] - cumulative[first] + suspicion_.density() * (last - first);
        });
    const bool guessed = agenda_.tree().language->hints().guessesBinders;
    const bool weighs = settings_.uses("weights");
    for (const Move& move : agenda_.moves) {
      Option option{{&move, move.effect}};
      double risk = 0;
      for (const StatementIndex definition : move.freed) risk += std::max(0.0, freedRisk[definition]);
      risk *= move.cuts[0].share;
      if (move.effect != Effect::Dangling && !move.freed.empty()) {
        if (move.effect == Effect::None && (risk > kSuspect || guessed))
          option.member.effect = Effect::FreesSuspects;
        if (experience_.hasFailedTaking(move)) option.member.effect = Effect::LeavesBehind;
      }
      option.validity = experience_.validityOf(option.member);
      const bool isSwept =
          sweeps && move.proposal.variant.isSwept && move.effect != Effect::Dangling && option.validity > 0;
      if (!isSwept && !isWorthATest(option.validity, option.member.gain(), settings_.effort)) continue;
      option.stakes = map_.of(move.cuts);
      if (option.member.effect == Effect::None) option.stakes.unmet += risk;
      option.spared = option.stakes.spared();
      const double lost = move.cuts[0].share * option.member.gain();
      option.chance = chanceOf(option.validity, option.spared, 1 - lost / (agenda_.worth + 1));
      option.gain = weighs ? option.member.gain() : 1;
      option.score = model::scoreOf(option.chance, option.gain, agenda_.worth);
      if (isSwept || isWorthATest(option.chance, option.member.gain(), settings_.effort))
        options_.push_back(std::move(option));
    }
    std::vector<std::pair<double, const Option*>> ranked;
    for (const Option& option : options_) {
      byScore_.push_back(&option);
      if (option.chance > kLeastInList && settings_.uses("grouping"))
        ranked.emplace_back(std::log(option.chance) / option.gain, &option);
    }
    std::ranges::stable_sort(byScore_, std::greater(), &Option::score);
    std::ranges::stable_sort(ranked, std::greater(), [](const auto& entry) { return entry.first; });
    for (const auto& entry : ranked) byRank_.push_back(entry.second);
  }

  bool isIndependent(const Option& option) const {
    return claims_.allow(option.member) && !pot_.wouldExceed(option.stakes, kSharedClue);
  }

  /// A kind of edit gets no more tests in a round than it has had, since the first outcome may tell of all.
  bool isKnownEnough(const Option& option) const {
    const auto planned = planned_.find(option.member.kind(0));
    return planned == planned_.end() || planned->second <= experience_.evidenceFor(option.member);
  }

  /// The options with the most gain for their risk that fit together.
  List gather() {
    std::erase_if(byRank_, [&](const Option* option) { return !isIndependent(*option); });
    List list;
    Claims claims = claims_;
    Pot pot(suspicion_);
    std::unordered_map<uint64_t, uint32_t> alike;
    double chance = 1;
    for (auto next = byRank_.begin(); next != byRank_.end() && chance > kLeastInList * kLeastInList; ++next) {
      Member member = (*next)->member;
      if (!claims.allow(member)) continue;
      claims.add(member);
      member.alikeBefore = alike[member.kind(1)]++;
      const double passes = experience_.validityOf(member) * pot.add((*next)->stakes);
      chance *= passes;
      list.members.push_back(member);
      list.options.push_back(*next);
      list.needed.push_back(std::clamp(1 - passes, 1 - kAlmostSure, kAlmostSure));
    }
    return list;
  }

  /// What the minimizer would test first. One that takes no probabilities gets the whole list.
  Trial groupFrom(const List& list) const {
    Weights weights;
    for (const Option* option : list.options) weights.push_back(weightOf(option->gain, settings_));
    Elements chosen(weights.size());
    std::iota(chosen.begin(), chosen.end(), 0);
    if (isProbabilistic(settings_.minimizer.kind))
      chosen = makeInformedMinimizer(settings_.minimizer, std::move(weights), list.needed)
                   ->next()
                   .value_or(Elements());
    Trial trial{.validity = 1, .spared = 1};
    Pot pot(suspicion_);
    std::unordered_map<uint64_t, uint32_t> alike;
    for (const uint32_t element : chosen) {
      Member& member = trial.members.emplace_back(list.members[element]);
      member.alikeBefore = alike[member.kind(1)]++;
      trial.validity *= experience_.validityOf(member);
      trial.spared *= pot.add(list.options[element]->stakes);
      trial.gain += list.options[element]->gain;
    }
    trial.chance = trial.validity * trial.spared;
    return trial;
  }

  static Trial trialOf(const Option& option) {
    return {.members = {option.member},
            .chance = option.chance,
            .validity = option.validity,
            .spared = option.spared,
            .gain = option.gain};
  }

  void handOver(const Trial& list) {
    plan_.isOneList = true;
    for (const Member& member : list.members) {
      const auto option = std::ranges::lower_bound(options_, member.move, {},
                                                   [](const Option& other) { return other.member.move; });
      plan_.trials.emplace_back(trialOf(*option)).cuts = member.move->cuts;
    }
  }

  void admit(Trial trial) {
    for (const Member& member : trial.members) claims_.add(member);
    for (const Exposed& cut : trial.cuts) claims_.add(cut.first, cut.last);
    pot_.add(map_.of(trial.cuts));
    ++planned_[trial.members[0].kind(0)];
    plan_.trials.push_back(std::move(trial));
  }

  Plan plan_;
  const Agenda& agenda_;
  const Experience& experience_;
  const Suspicion& suspicion_;
  const StrategyOptions& settings_;
  StakesMap map_;
  std::vector<Option> options_;  // in the order of their moves
  std::vector<const Option*> byScore_;
  std::vector<const Option*> byRank_;  // those likely enough for a list, by gain for risk
  // Of the trials so far:
  Claims claims_;
  Pot pot_;
  std::unordered_map<uint64_t, double> planned_;  // by kind
};

}  // namespace

uint64_t weightOf(double gain, const StrategyOptions& options) {
  return options.uses("weights") ? std::llround(gain / kByteWorth) : 1;
}

Plan planRound(std::shared_ptr<const Agenda> agenda, const Experience& experience, const Suspicion& suspicion,
               const StrategyOptions& options) {
  Plan plan = Planner(agenda, experience, suspicion, options).plan(false);
  if (!plan.trials.empty() || options.effort == Effort::Quick || !options.uses("sweep")) return plan;
  return Planner(std::move(agenda), experience, suspicion, options).plan(true);
}

}  // namespace whittle

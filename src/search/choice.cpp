#include "search/choice.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "search/stakes.h"

namespace whittle {
namespace {

using namespace model;

/// A move with all that is believed of it now.
struct Option {
  Member member;
  Stakes stakes;
  double validity = 0;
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

class Chooser {
 public:
  Chooser(const std::shared_ptr<const Agenda>& agenda, const Beliefs& beliefs, const Claims& claims,
          const StrategyOptions& options)
      : shared_(agenda),
        agenda_(*agenda),
        experience_(beliefs.experience),
        suspicion_(beliefs.suspicion),
        claims_(claims),
        settings_(options),
        map_(suspicion_),
        cumulative_(suspicion_.cumulative()) {}

  Choice choose(bool sweeps) {
    weighOptions(sweeps);
    Choice choice{.anchors = anchors()};
    const auto take = [&](Trial trial) {
      trial.complete(choice.anchors);
      if (trial.size < agenda_.tree().size) choice.trials.push_back(std::move(trial));
      return !choice.trials.empty();
    };
    Trial group = groupFrom(gather());
    while (!options_.empty()) {
      const auto single = std::ranges::max_element(options_, {}, &Option::score);
      if (group.members.size() > 1 && group.scoreAt(group.outlook.chance) > single->score) {
        if (!isProbabilistic(settings_.minimizer.kind)) {
          for (const Member& member : group.members) choice.trials.push_back(trialOf(member));
          break;
        }
        if (take(std::exchange(group, {}))) break;
      }
      if (take(trialOf(single->member))) break;
      options_.erase(single);
    }
    return choice;
  }

 private:
  Anchors anchors() const {
    const References& references = agenda_.survey->references;
    const auto isRoot = [](const References::Statement& each) { return each.isRoot; };
    const auto isRootOrSuspect = [&](const References::Statement& each) {
      const Node& node = agenda_.tree().nodes[each.node];
      return each.isRoot ||
             (!each.isNamespace && cumulative_[node.last] - cumulative_[node.first] > kSuspect);
    };
    return {.roots = references.where(isRoot),
            .rootsAndSuspects = references.where(isRootOrSuspect),
            .holdAll = !settings_.usesFreed()};
  }

  double gainOf(const Member& member) const { return weighs_ ? member.gain() : 1; }

  void weighOptions(bool sweeps) {
    const std::vector<double> freedRisk =
        agenda_.survey->retention.retained([&](uint32_t first, uint32_t last) {
          return cumulative_[last] - cumulative_[first] + suspicion_.density() * (last - first);
        });
    const bool guessed = agenda_.tree().language->hints().guessesBinders;
    options_.clear();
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
      if (!claims_.allow(option.member)) continue;
      option.chance = chanceOf(option.validity, option.stakes.spared(), option.member.shareLeft(agenda_));
      option.gain = gainOf(option.member);
      option.score = model::scoreOf(option.chance, option.gain, agenda_.worth);
      if (isSwept || isWorthATest(option.chance, option.member.gain(), settings_.effort))
        options_.push_back(std::move(option));
    }
  }

  /// The options with the most gain for their risk that fit together.
  List gather() const {
    if (!settings_.uses("grouping")) return {};
    std::vector<std::pair<double, const Option*>> ranked;
    for (const Option& option : options_) {
      if (option.chance > kLeastInList) ranked.emplace_back(std::log(option.chance) / option.gain, &option);
    }
    std::ranges::stable_sort(ranked, std::greater(), [](const auto& entry) { return entry.first; });
    List list;
    Claims claims = claims_;
    Pot pot(suspicion_);
    std::unordered_map<uint64_t, uint32_t> alike;
    double chance = 1;
    for (const auto& [rank, option] : ranked) {
      if (chance <= kLeastInList * kLeastInList) break;
      Member member = option->member;
      if (!claims.allow(member)) continue;
      claims.add(member);
      member.alikeBefore = alike[member.kind(1)]++;
      const double passes = experience_.validityOf(member) * pot.add(option->stakes);
      chance *= passes;
      list.members.push_back(member);
      list.options.push_back(option);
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
    Trial trial{.agenda = shared_, .outlook = {.chance = 1}};
    Pot pot(suspicion_);
    std::unordered_map<uint64_t, uint32_t> alike;
    for (const uint32_t element : chosen) {
      Member& member = trial.members.emplace_back(list.members[element]);
      member.alikeBefore = alike[member.kind(1)]++;
      trial.outlook.chance *= experience_.validityOf(member) * pot.add(list.options[element]->stakes);
      trial.gain += list.options[element]->gain;
    }
    return trial;
  }

  Trial trialOf(const Member& member) const {
    return {.agenda = shared_, .members = {{member.move, member.effect}}, .gain = gainOf(member)};
  }

  const std::shared_ptr<const Agenda>& shared_;
  const Agenda& agenda_;
  const Experience& experience_;
  const Suspicion& suspicion_;
  const Claims& claims_;
  const StrategyOptions& settings_;
  const bool weighs_ = settings_.uses("weights");
  StakesMap map_;
  std::vector<float> cumulative_;
  std::vector<Option> options_;
};

}  // namespace

uint64_t weightOf(double gain, const StrategyOptions& options) {
  return options.uses("weights") ? std::llround(gain / kByteWorth) : 1;
}

Choice choose(const std::shared_ptr<const Agenda>& agenda, const Beliefs& beliefs, const Claims& claims,
              const StrategyOptions& options, Sweep sweep) {
  Chooser chooser(agenda, beliefs, claims, options);
  Choice choice = chooser.choose(false);
  if (choice.trials.empty() && sweep != Sweep::No && options.effort != Effort::Quick && options.uses("sweep"))
    choice = chooser.choose(true);
  for (Trial& trial : choice.trials) {
    if (choice.trials.size() > 1) trial.cuts = trial.members.front().move->cuts;
    trial.outlook = beliefs.outlookOf(trial);
  }
  return choice;
}

}  // namespace whittle

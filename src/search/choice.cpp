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
  Chooser(const Field& field, const Beliefs& beliefs, const Claims& claims, const StrategyOptions& options)
      : field_(field),
        agenda_(*field.agenda),
        beliefs_(beliefs),
        experience_(beliefs.experience),
        suspicion_(beliefs.suspicion),
        claims_(claims),
        settings_(options),
        map_(suspicion_) {}

  Choice choose(bool sweeps) {
    weighOptions(sweeps);
    const std::vector<const Option*> ranked = rank();
    const List list = gather(ranked);
    Choice choice{.anchors = field_.anchors, .shortlist = narrow(ranked, list)};
    const auto take = [&](const Trial& wanted) {
      Trial trial = completed(wanted);
      if (trial.size < agenda_.tree().size) choice.trials.push_back(std::move(trial));
      return !choice.trials.empty();
    };
    Trial group = groupFrom(list);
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
  /// A group leaves what it frees, if its members were not rated for that risk.
  Trial completed(Trial trial) const {
    Trial taking = trial;
    taking.complete(field_.anchors);
    if (trial.members.size() == 1 ||
        beliefs_.outlookOf(taking).chance >= trial.outlook.chance * kLeastIfTaking)
      return taking;
    trial.complete({.holdAll = true});
    return trial;
  }

  double gainOf(const Member& member) const { return weighs_ ? member.gain() : 1; }

  void weighOptions(bool sweeps) {
    const bool guessed = agenda_.tree().language->hints().guessesBinders;
    options_.clear();
    for (const Move* each : field_.moves) {
      const Move& move = *each;
      Option option{{&move, move.effect}};
      double risk = 0;
      for (const StatementIndex definition : move.freed) risk += std::max(0.0, field_.freedRisk[definition]);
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
      if (!claims_.allow(option.member)) continue;
      option.stakes = map_.of(move.cuts);
      if (option.member.effect == Effect::None) option.stakes.unmet += risk;
      const double left = option.member.shareLeft(agenda_);
      option.chance = chanceOf(option.validity, option.stakes.spared(), left);
      option.gain = gainOf(option.member);
      option.score = model::scoreOf(option.chance, option.gain, agenda_.worth);
      const bool doubtsClues = sweeps && option.member.gain() >= kLargeGain;
      const double hoped = doubtsClues ? chanceOf(option.validity, left, left) : option.chance;
      if (isSwept || isWorthATest(hoped, option.member.gain(), settings_.effort))
        options_.push_back(std::move(option));
    }
  }

  /// The options that are likely enough for a list, by gain for risk.
  std::vector<const Option*> rank() const {
    if (!settings_.uses("grouping")) return {};
    std::vector<std::pair<double, const Option*>> keyed;
    for (const Option& option : options_) {
      if (option.chance > kLeastInList) keyed.emplace_back(std::log(option.chance) / option.gain, &option);
    }
    std::ranges::stable_sort(keyed, std::greater(), [](const auto& entry) { return entry.first; });
    std::vector<const Option*> ranked;
    ranked.reserve(keyed.size());
    for (const auto& entry : keyed) ranked.push_back(entry.second);
    return ranked;
  }

  /// The best by score and by rank.
  std::vector<const Move*> narrow(const std::vector<const Option*>& ranked, const List& list) const {
    if (!field_.isWhole() || options_.size() <= 2 * kShortlisted) return {};
    std::vector<const Option*> best;
    best.reserve(options_.size());
    for (const Option& option : options_) best.push_back(&option);
    std::ranges::stable_sort(best, std::greater(), &Option::score);
    best.resize(kShortlisted);
    const size_t forLists = std::max(kShortlisted, kListsShortlisted * list.members.size());
    std::copy_n(ranked.begin(), std::min(forLists, ranked.size()), std::back_inserter(best));
    std::vector<const Move*> shortlist;
    shortlist.reserve(best.size());
    for (const Option* option : best) shortlist.push_back(option->member.move);
    std::ranges::sort(shortlist);
    shortlist.erase(std::unique(shortlist.begin(), shortlist.end()), shortlist.end());
    return shortlist;
  }

  /// The first options that fit together.
  List gather(const std::vector<const Option*>& ranked) const {
    List list;
    Claims claims = claims_;
    Pot pot(suspicion_);
    std::unordered_map<uint64_t, uint32_t> alike;
    double chance = 1;
    for (const Option* option : ranked) {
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
    Trial trial{.agenda = field_.agenda, .outlook = {.chance = 1}};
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
    return {.agenda = field_.agenda, .members = {{member.move, member.effect}}, .gain = gainOf(member)};
  }

  const Field& field_;
  const Agenda& agenda_;
  const Beliefs& beliefs_;
  const Experience& experience_;
  const Suspicion& suspicion_;
  const Claims& claims_;
  const StrategyOptions& settings_;
  const bool weighs_ = settings_.uses("weights");
  StakesMap map_;
  std::vector<Option> options_;
};

}  // namespace

uint64_t weightOf(double gain, const StrategyOptions& options) {
  return options.uses("weights") ? std::llround(gain / kByteWorth) : 1;
}

Choice choose(const Field& field, const Beliefs& beliefs, const Claims& claims,
              const StrategyOptions& options, Sweep sweep) {
  Chooser chooser(field, beliefs, claims, options);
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

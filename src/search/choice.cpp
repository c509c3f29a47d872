#include "search/choice.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "search/risk.h"

namespace whittle::inline search {
namespace {

using namespace model;

/// A proposal with all that is believed of it now.
struct Scored {
  RatedProposal member;
  Risk risk;
  double validity = 0;
  double chance = 0;
  double gain = 0;
  double score = 0;
};

/// Options that can go together.
struct List {
  std::vector<RatedProposal> members;
  std::vector<const Scored*> options;
  std::vector<double> needed;  // the chance that each fails, if those before it pass
};

class Chooser {
 public:
  Chooser(const ProposalPool& pool, const Beliefs& beliefs, const OccupiedRanges& occupied,
          const StrategyOptions& options)
      : pool_(pool),
        proposalSet_(*pool.proposalSet),
        beliefs_(beliefs),
        experience_(beliefs.experience),
        suspicion_(beliefs.suspicion),
        occupied_(occupied),
        settings_(options),
        map_(suspicion_) {}

  Choice choose(bool sweeps) {
    weighOptions(sweeps);
    const std::vector<const Scored*> ranked = rank();
    const List list = gather(ranked);
    Choice choice{.anchors = pool_.anchors, .shortlist = narrow(ranked, list)};
    const auto take = [&](const Candidate& wanted) {
      Candidate candidate = completed(wanted);
      if (candidate.size < proposalSet_.tree().size) choice.candidates.push_back(std::move(candidate));
      return !choice.candidates.empty();
    };
    Candidate group = groupFrom(list);
    while (!options_.empty()) {
      const auto single = std::ranges::max_element(options_, {}, &Scored::score);
      if (group.members.size() > 1 && group.scoreAt(group.outlook.chance) > single->score) {
        if (!isProbabilistic(settings_.minimizer.kind)) {
          for (const RatedProposal& member : group.members) choice.candidates.push_back(candidateOf(member));
          break;
        }
        if (take(std::exchange(group, {}))) break;
      }
      if (take(candidateOf(single->member))) break;
      options_.erase(single);
    }
    return choice;
  }

 private:
  /// A group leaves what it frees, if its members were not rated for that risk.
  Candidate completed(Candidate candidate) const {
    Candidate taking = candidate;
    taking.complete(pool_.anchors);
    if (candidate.members.size() == 1 ||
        beliefs_.outlookOf(taking).chance >= candidate.outlook.chance * kLeastIfTaking)
      return taking;
    candidate.complete({.allButRefused = pool_.anchors.allButRefused, .holdAll = true});
    return candidate;
  }

  double gainOf(const RatedProposal& member) const { return weighs_ ? member.gain() + kAnyGain : 1; }

  double focusLeftBy(const RatedProposal& member) const {
    const WeighedProposal& proposal = *member.proposal;
    double freed = 0;
    for (const StatementIndex definition : proposal.freed) freed += pool_.freedFocus[definition];
    return std::max(0.0, beliefs_.focus.leftBy(proposal.cuts) - (member.takesAlong() ? freed : 0));
  }

  void weighOptions(bool sweeps) {
    const bool guessed = proposalSet_.tree().language->hints().guessesBinders;
    options_.clear();
    for (const WeighedProposal* each : pool_.proposals) {
      const WeighedProposal& proposal = *each;
      if (proposal.variant.isCosmetic && !sweeps && proposalSet_.tree().size.tokens > kRespeltFile) continue;
      Scored option{{&proposal, proposal.effect}};
      double risk = 0;
      for (const StatementIndex definition : proposal.freed)
        risk += std::max(0.0, pool_.freedRisk[definition]);
      risk *= shareOf(proposal.variant.loss);
      if (proposal.effect != Effect::Dangling && !proposal.freed.empty()) {
        if (proposal.effect == Effect::None && (risk > kSuspect || guessed))
          option.member.effect = Effect::FreesSuspects;
        if (experience_.hasFailedTaking(proposal)) option.member.effect = Effect::LeavesBehind;
      }
      option.validity = experience_.validityOf(option.member);
      const bool isSwept =
          sweeps && proposal.variant.isSwept && proposal.effect != Effect::Dangling && option.validity > 0;
      if (!isSwept && !isWorthATest(option.validity, option.member.gain(), settings_.effort)) continue;
      if (!occupied_.allow(option.member)) continue;
      option.risk = map_.of(proposal.cuts);
      if (option.member.effect == Effect::None) option.risk.unmet += risk;
      const double share = option.member.gain() / proposalSet_.worth;
      const auto chanceWith = [&](double left) {
        return chanceOf(option.validity, option.risk.spared(), left, experience_.doubtOf(proposal));
      };
      option.chance = beliefs_.calibration.corrected(chanceWith(focusLeftBy(option.member)), share);
      option.gain = gainOf(option.member);
      option.score = model::scoreOf(option.chance, option.gain, proposalSet_.worth);
      // In a file that is nearly minimal, all is needed and the focus means little. So it only orders edits.
      const double unfocused = chanceWith(1 - share * shareOf(proposal.variant.loss));
      if (isSwept || isWorthATest(std::max(option.chance, unfocused), option.member.gain(), settings_.effort))
        options_.push_back(std::move(option));
    }
  }

  /// The options that are likely enough for a list, by gain for risk.
  std::vector<const Scored*> rank() const {
    if (!settings_.uses("grouping")) return {};
    std::vector<std::pair<double, const Scored*>> keyed;
    for (const Scored& option : options_) {
      if (option.chance > kLeastInList) keyed.emplace_back(std::log(option.chance) / option.gain, &option);
    }
    std::ranges::stable_sort(keyed, std::greater(), [](const auto& entry) { return entry.first; });
    std::vector<const Scored*> ranked;
    ranked.reserve(keyed.size());
    for (const auto& entry : keyed) ranked.push_back(entry.second);
    return ranked;
  }

  /// The best by score and by rank.
  std::vector<const WeighedProposal*> narrow(const std::vector<const Scored*>& ranked,
                                             const List& list) const {
    if (!pool_.isWhole() || options_.size() <= 2 * kShortlisted) return {};
    std::vector<const Scored*> best;
    best.reserve(options_.size());
    for (const Scored& option : options_) best.push_back(&option);
    std::ranges::stable_sort(best, std::greater(), &Scored::score);
    best.resize(kShortlisted);
    const size_t forLists = std::max(kShortlisted, kListsShortlisted * list.members.size());
    std::copy_n(ranked.begin(), std::min(forLists, ranked.size()), std::back_inserter(best));
    std::vector<const WeighedProposal*> shortlist;
    shortlist.reserve(best.size());
    for (const Scored* option : best) shortlist.push_back(option->member.proposal);
    std::ranges::sort(shortlist);
    shortlist.erase(std::unique(shortlist.begin(), shortlist.end()), shortlist.end());
    return shortlist;
  }

  /// The first options that fit together.
  List gather(const std::vector<const Scored*>& ranked) const {
    List list;
    OccupiedRanges occupied = occupied_;
    JointRisk joint(suspicion_);
    std::unordered_map<uint64_t, uint32_t> alike;
    double chance = 1;
    for (const Scored* option : ranked) {
      if (chance <= kLeastInList * kLeastInList) break;
      RatedProposal member = option->member;
      if (!occupied.allow(member)) continue;
      occupied.add(member);
      member.alikeBefore = alike[member.kind(1)]++;
      const double passes = experience_.validityOf(member) * joint.add(option->risk);
      chance *= passes;
      list.members.push_back(member);
      list.options.push_back(option);
      list.needed.push_back(std::clamp(1 - passes, 1 - kAlmostSure, kAlmostSure));
    }
    return list;
  }

  /// What the minimizer would test first. One that takes no probabilities gets the whole list.
  Candidate groupFrom(const List& list) const {
    Weights weights;
    for (const Scored* option : list.options) weights.push_back(weightOf(option->gain, settings_));
    Elements chosen(weights.size());
    std::iota(chosen.begin(), chosen.end(), 0);
    if (isProbabilistic(settings_.minimizer.kind))
      chosen = makeInformedMinimizer(settings_.minimizer, std::move(weights), list.needed)
                   ->next()
                   .value_or(Elements());
    Candidate candidate{.proposalSet = pool_.proposalSet, .outlook = {.chance = 1}};
    JointRisk joint(suspicion_);
    std::unordered_map<uint64_t, uint32_t> alike;
    for (const uint32_t element : chosen) {
      RatedProposal& member = candidate.members.emplace_back(list.members[element]);
      member.alikeBefore = alike[member.kind(1)]++;
      candidate.outlook.chance *= experience_.validityOf(member) * joint.add(list.options[element]->risk);
      candidate.gain += list.options[element]->gain;
    }
    return candidate;
  }

  Candidate candidateOf(const RatedProposal& member) const {
    return {.proposalSet = pool_.proposalSet,
            .members = {{member.proposal, member.effect}},
            .gain = gainOf(member)};
  }

  const ProposalPool& pool_;
  const ProposalSet& proposalSet_;
  const Beliefs& beliefs_;
  const Experience& experience_;
  const Suspicion& suspicion_;
  const OccupiedRanges& occupied_;
  const StrategyOptions& settings_;
  const bool weighs_ = settings_.uses("weights");
  RiskMap map_;
  std::vector<Scored> options_;
};

}  // namespace

uint64_t weightOf(double gain, const StrategyOptions& options) {
  return options.uses("weights") ? std::llround(gain / kByteWorth) : 1;
}

Choice choose(const ProposalPool& pool, const Beliefs& beliefs, const OccupiedRanges& occupied,
              const StrategyOptions& options, Sweep sweep) {
  Chooser chooser(pool, beliefs, occupied, options);
  Choice choice = chooser.choose(false);
  const bool isHasty =
      options.effort == Effort::Quick && pool.proposalSet->tree().size.tokens > model::kTinyFile;
  if (choice.candidates.empty() && sweep != Sweep::No && !isHasty && options.uses("sweep"))
    choice = chooser.choose(true);
  for (Candidate& candidate : choice.candidates) {
    if (choice.candidates.size() > 1)
      candidate.lost = candidate.cuts = candidate.members.front().proposal->cuts;
    candidate.outlook = beliefs.outlookOf(candidate);
  }
  return choice;
}

}  // namespace whittle::inline search

#include "search/experience.h"

#include <algorithm>
#include <cmath>

#include "base/digest.h"

namespace whittle::inline search {

using namespace model;

uint64_t RatedProposal::kind(size_t level) const {
  return mix(proposal->kinds[level], static_cast<uint64_t>(effect));
}

// Once no name dangles after it, it is another edit.
uint64_t Experience::keyOf(const WeighedProposal& proposal) {
  return mix(proposal.key, proposal.effect == Effect::None);
}

// One kind of repair may mend new text or old, and the two have different doubts.
uint64_t Experience::doubtKeyOf(const WeighedProposal& proposal) {
  return proposal.kinds[0] + proposal.variant.buildsUp;
}

Experience::Tally Experience::tallyOf(uint64_t kind) const {
  const auto found = tallies_.find(kind);
  return found == tallies_.end() ? Tally() : found->second;
}

// How strict the language and the test are shows in all kinds of edit, so each new kind starts from that.
double Experience::priorOf(Odds odds) const {
  const double prior = kOdds[static_cast<size_t>(odds)];
  const Tally& tally = byOdds_[static_cast<size_t>(odds)];
  if (odds == Odds::Sure) return prior;
  return (tally.successes + kPriorOfOdds * prior) / (tally.successes + tally.failures + kPriorOfOdds);
}

double Experience::rateOf(const RatedProposal& member) const {
  const auto rate = [&](uint64_t kind, double prior, double assumed = 0) {
    const Tally tally = tallyOf(kind);
    return (tally.successes + assumed + kPriorTests * prior) /
           (tally.successes + tally.failures + assumed + kPriorTests);
  };
  const auto effect = static_cast<size_t>(member.effect);
  const double trust = member.effect == Effect::None ? 1 : rate(effect, kTrust[effect]);
  const double plain =
      rate(RatedProposal{member.proposal, Effect::None}.kind(0), priorOf(member.proposal->variant.odds));
  const double general = member.effect == Effect::None ? plain : rate(member.kind(0), plain * trust);
  // However well a kind of edit has done, it may be wrong for a rule that it has not met.
  return std::min(rate(member.kind(1), std::min(general, kOdds[0]), member.alikeBefore), kAlmostSure);
}

bool Experience::hasFailedTaking(const WeighedProposal& proposal) const {
  const auto found = records_.find(keyOf(proposal));
  return found != records_.end() && found->second.tookAlong &&
         found->second.surroundings == proposal.surroundings;
}

double Experience::validityOf(const RatedProposal& member) const {
  const double rate = rateOf(member);
  const auto found = records_.find(keyOf(*member.proposal));
  const Record record = found == records_.end() ? Record() : found->second;
  const double doubted = found == records_.end() ? rate : rate / (rate + (1 - rate) * record.doubt);
  if (record.failures == 0) {
    // Edits at one place mostly fail for one reason.
    const auto near = failuresByPlace_.find(member.proposal->place);
    return doubted * (near == failuresByPlace_.end() ? 1 : kPriorAtPlace / (kPriorAtPlace + near->second));
  }
  const uint32_t failures = record.failures - (member.takesAlong() ? 0 : 1);
  if (member.takesAlong() && record.version == version_) return 0;
  if (failures == 0 || !remembers_) return doubted;
  const bool changed = record.version < detouredAt_ || record.surroundings != member.proposal->surroundings ||
                       !member.takesAlong();
  return doubted * (changed ? kRetryIfChanged : kRetryIfSame) / (failures * failures);
}

double Experience::doubtOf(const WeighedProposal& proposal) const {
  const double prior = proposal.variant.buildsUp ? kDoubtIfBuilding : kDoubt;
  const auto found = doubted_.find(doubtKeyOf(proposal));
  const Tally tally = found == doubted_.end() ? Tally() : found->second;
  return (tally.successes + kPriorOfDoubt) / (tally.successes + tally.failures + kPriorOfDoubt / prior);
}

void Experience::noteDoubted(const WeighedProposal& proposal, bool passed, double trials) {
  if (!learns_) return;
  Tally& tally = doubted_[doubtKeyOf(proposal)];
  if (passed) {
    ++tally.successes;
  } else {
    tally.failures += trials;
  }
}

void Experience::count(const RatedProposal& member, double successes, double failures) {
  if (!learns_) return;
  if (member.effect == Effect::None && member.alikeBefore == 0) {
    Tally& tally = byOdds_[static_cast<size_t>(member.proposal->variant.odds)];
    const double kept = std::pow(kOddsFade, successes + failures);
    tally = {tally.successes * kept + successes, tally.failures * kept + failures};
  }
  for (const uint64_t kind : {member.kind(0), member.kind(1), static_cast<uint64_t>(member.effect)}) {
    Tally& tally = tallies_[kind];
    // What held for a larger file fades as failures come in.
    tally.successes = tally.successes * std::pow(kFade, failures) + successes;
    tally.failures += failures;
  }
}

void Experience::succeeded(const std::vector<RatedProposal>& members) {
  for (const RatedProposal& member : members) count(member, 1, 0);
}

// By Bayes' rule, a member's odds against validity grow by how much better that explains the failure.
void Experience::failed(const std::vector<RatedProposal>& members, double spared, double silence) {
  constexpr double kTiny = 1e-9;
  const auto failure = [&](double validity) {
    return std::max(kTiny, validity * (1 - spared) + (1 - validity) * silence);
  };
  std::vector<double> validities;
  validities.reserve(members.size());
  double validity = 1;
  for (const RatedProposal& member : members)
    validity *= validities.emplace_back(std::max(validityOf(member), kTiny));
  for (size_t i = 0; i < members.size(); ++i) {
    const RatedProposal& member = members[i];
    const double failureIfValid = failure(validity / validities[i]);
    Record& record = records_[keyOf(*member.proposal)];
    if (record.failures == (member.takesAlong() ? 0 : 1)) {
      count(member, std::clamp(1 - silence / failure(validity), 0.0, 1.0),
            std::clamp(1 - failureIfValid / failure(validity), 0.0, 1.0));
    }
    if (members.size() > 1) {
      record.doubt = std::min(record.doubt * std::max(1.0, silence / failureIfValid), 1 / kTiny);
      continue;
    }
    if (remembers_ && member.proposal->place != 0 && member.takesAlong())
      ++failuresByPlace_[member.proposal->place];
    record = {
        .failures = record.failures + (member.takesAlong() ? 1 : 0),
        .version = version_,
        .surroundings = member.proposal->surroundings,
        .tookAlong = member.takesAlong() && !member.proposal->freed.empty() && member.proposal->ownGain > 0};
  }
}

}  // namespace whittle::inline search

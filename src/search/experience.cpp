#include "search/experience.h"

#include <algorithm>
#include <cmath>

#include "base/digest.h"

namespace whittle {
namespace {

constexpr double kPriorTries = 3;  // how many tests a prior counts as
constexpr double kExtremeTries = 0.2;
constexpr double kPriorByEffect[] = {1, 0.5, 0.4, 0.05};
constexpr double kMostForNewRule = 0.93;
constexpr double kRetryIfChanged = 0.2;  // what is left of a failed move's chance
constexpr double kRetryIfSame = 0.02;
constexpr double kKeptAtFailure = 0.8;

}  // namespace

uint64_t Experience::keyOf(const Member& member) {
  return mix(member.move->key, member.effect == NameEffect::None);
}

uint64_t Experience::kindOf(const Member& member, size_t level) {
  return mix(member.move->kinds[level], static_cast<uint64_t>(member.effect));
}

double Experience::rateOf(const Member& member) const {
  const auto update = [&](uint64_t kind, double prior, double weight, double assumed) {
    const auto found = tallies_.find(kind);
    const Tally tally = found == tallies_.end() ? Tally() : found->second;
    return (tally.successes + assumed + weight * prior) / (tally.tries + assumed + weight);
  };
  // A prior near 0 or 1 claims more evidence behind it.
  const auto firmly = [&](uint64_t kind, double prior) {
    return update(kind, prior, kPriorTries + kExtremeTries / std::min(prior, 1 - prior), 0);
  };
  const auto effect = static_cast<size_t>(member.effect);
  const double trust = effect == 0 ? 1 : firmly(effect, kPriorByEffect[effect]);
  const double general = firmly(kindOf(member, 0), member.move->proposal.validity * trust);
  // However well a kind of edit has done, it may be wrong for a rule that it has not met.
  const double rate =
      update(kindOf(member, 1), std::min(general, kMostForNewRule), kPriorTries, member.alikeBefore);
  return std::clamp(rate, 1e-4, 1 - 1e-5);
}

double Experience::validityOf(const Member& member) const {
  const double rate = rateOf(member);
  const auto found = records_.find(keyOf(member));
  if (found == records_.end()) return rate;
  const Record& record = found->second;
  const double doubted = rate / (rate + (1 - rate) * record.doubt);
  if (record.version == version_) return 0;
  if (record.failures == 0 || !remembers_) return doubted;
  const bool changed = record.surroundings != member.move->surroundings;
  return doubted * (changed ? kRetryIfChanged : kRetryIfSame) / (record.failures * record.failures);
}

bool Experience::failedSince(const Member& member, uint32_t version) const {
  const auto found = records_.find(keyOf(member));
  return found != records_.end() && found->second.version >= version &&
         (found->second.version == version_ || found->second.surroundings == member.move->surroundings);
}

void Experience::count(const Member& member, double successes, double tries) {
  if (!learns_) return;
  for (const uint64_t kind : {kindOf(member, 0), kindOf(member, 1), static_cast<uint64_t>(member.effect)}) {
    Tally& tally = tallies_[kind];
    // What held for a larger file fades as failures come in.
    const double kept = std::pow(kKeptAtFailure, tries - successes);
    tally = {tally.successes * kept + successes,
             tally.tries * kept + tries + (1 - kept) * (tally.tries - tally.successes)};
  }
}

void Experience::succeeded(const std::vector<Member>& members) {
  for (const Member& member : members) count(member, 1, 1);
  ++version_;
}

void Experience::failed(const std::vector<Member>& members, double chance) {
  // By Bayes' rule each member's odds against validity grow by the factor that its being valid explains less.
  std::vector<double> validities;
  validities.reserve(members.size());
  for (const Member& member : members) validities.push_back(std::max(validityOf(member), 1e-9));
  for (size_t i = 0; i < members.size(); ++i) {
    const double failureIfValid = std::max(1e-9, 1 - chance / validities[i]);
    Record& record = records_[keyOf(members[i])];
    if (record.failures == 0) count(members[i], 0, std::clamp(1 - failureIfValid / (1 - chance), 0.0, 1.0));
    if (members.size() == 1) {
      record = {1, record.failures + 1, version_, members[i].move->surroundings};
    } else {
      record.doubt = std::min(record.doubt / failureIfValid, 1e9);
    }
  }
}

}  // namespace whittle

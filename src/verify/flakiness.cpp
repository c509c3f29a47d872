#include "verify/flakiness.h"

#include <algorithm>
#include <cmath>

#include "base/wording.h"

namespace whittle::inline verify {
namespace {

/// How many times likelier the runs must be with the bug than without it, or the other way round.
struct Odds {
  double toAccept = 0;
  double toReject = 0;
};

// A gain that is missed usually comes up again, and a false one spoils all work until the next look.
constexpr Odds kCandidateOdds{.toAccept = 1e3, .toReject = 10};
constexpr Odds kBestFileOdds{.toAccept = 1e7, .toReject = 1e4};
constexpr uint64_t kSetbacksThatRaiseOdds = 4;  // each tenfold

// A file that shows the bug ten times more rarely counts as having lost it, lest the bug fade away.
constexpr double kLeastRatio = 0.1;
// Files that were misjudged raise the learnt rate, which would get more of them misjudged.
constexpr double kMostLearntRatio = 0.25;
// Rates that are closer than this would take too many runs to tell apart.
constexpr double kMostRatio = 0.6;
constexpr uint64_t kMostRuns = 400;

constexpr uint64_t kRunsRemembered = 128;

/// Laplace's rule, which is never sure.
double rateOf(const RunCount& count) {
  return static_cast<double>(count.passes + 1) / static_cast<double>(count.runs + 2);
}

/// One standard error less: expecting too much of the files with the bug would get them all rejected.
double cautiousRateOf(const RunCount& count) {
  const double rate = rateOf(count);
  return rate - std::sqrt(rate * (1 - rate) / static_cast<double>(count.runs + 3));
}

std::string percent(double share) {
  constexpr double kNeedsAPlace = 0.1;
  return decimal(100 * share, share < kNeedsAPlace ? 1 : 0) + "%";
}

}  // namespace

std::optional<bool> Flakiness::verdict(const RunCount& count, Decision decision) const {
  if (count.runs == 0) return std::nullopt;
  if (!isFlaky) return count.passes == count.runs;
  const double with = cautiousRateOf(withBug);
  const double learnt = std::clamp(rateOf(withoutBug), kLeastRatio * with, kMostLearntRatio * with);
  const double without = std::clamp(whenEmpty.share(), learnt, kMostRatio * with);
  const double evidence =
      static_cast<double>(count.passes) * std::log10(with / without) +
      static_cast<double>(count.runs - count.passes) * std::log10((1 - with) / (1 - without));
  const Odds odds = decision == Decision::Candidate ? kCandidateOdds : kBestFileOdds;
  const uint64_t caution = decision == Decision::Candidate ? std::min(setbacks, kSetbacksThatRaiseOdds) : 0;
  constexpr double kRounding = 1e-9;
  if (evidence + kRounding >= std::log10(odds.toAccept) + static_cast<double>(caution)) return true;
  if (-evidence >= std::log10(odds.toReject) || count.runs >= kMostRuns) return false;
  return std::nullopt;
}

void Flakiness::learn(const RunCount& count, bool hasBug) {
  (hasBug ? withBug : withoutBug) += count;
  while (withBug.runs > kRunsRemembered) {
    const uint64_t runs = withBug.runs / 2;
    withBug = {.passes = static_cast<uint64_t>(std::llround(withBug.share() * static_cast<double>(runs))),
               .runs = runs};
  }
}

std::string Flakiness::describe() const {
  std::string text = "shows the bug in about " + percent(withBug.share()) + " of its runs";
  if (withoutBug.passes > 0)
    text += ", and passes about " + percent(withoutBug.share()) + " of those without it";
  return text;
}

}  // namespace whittle::inline verify

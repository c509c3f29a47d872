#include "search/calibration.h"

namespace whittle::inline search {
namespace {

size_t classOf(double share) {
  return std::ranges::upper_bound(model::kSizeClasses, share) - std::begin(model::kSizeClasses);
}

double withOddsTimes(double chance, double factor) {
  return chance * factor / (1 - chance + chance * factor);
}

}  // namespace

double Calibration::corrected(double chance, double share) const {
  return withOddsTimes(chance, tallies_[classOf(share)].ratio());
}

void Calibration::learn(double chance, double share, bool passed) {
  if (!learns_) return;
  Tally& tally = tallies_[classOf(share)];
  const double expected = withOddsTimes(chance, 1 / tally.ratio());
  const double kept = std::pow(model::kClassFade, expected);
  tally = {tally.passed * kept + (passed ? 1 : 0), tally.expected * kept + expected};
}

}  // namespace whittle::inline search

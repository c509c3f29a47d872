#include "verify/repeated_test.h"

namespace whittle::inline verify {

std::optional<bool> RepeatedTest::add(const Outcome& outcome) {
  if (all_.passes > 0) sinceFirstPass_.add(outcome.interesting);
  all_.add(outcome.interesting);
  // Repeating a candidate that loops would cost too much.
  if (decision_ == Decision::Candidate && all_.passes == 0 && outcome.run.ending == Ending::TimedOut)
    return false;
  const std::optional<bool> hasBug = verdict();
  if (hasBug) flakiness_.learn(*hasBug ? sinceFirstPass_ : all_, *hasBug);
  return hasBug;
}

std::optional<bool> RepeatedTest::verdict() const {
  if (decision_ != Decision::Candidate || !options_.confirmations) return flakiness_.verdict(all_, decision_);
  if (all_.passes < all_.runs) return false;
  return all_.passes < *options_.confirmations ? std::nullopt : std::optional(true);
}

}  // namespace whittle::inline verify

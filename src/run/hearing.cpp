#include "run/hearing.h"

namespace whittle {

std::optional<bool> Hearing::add(const Outcome& outcome) {
  if (all_.passes > 0) sinceFirstPass_.add(outcome.interesting);
  all_.add(outcome.interesting);
  // Repeating a candidate that loops would cost too much.
  if (stakes_ == Stakes::Candidate && all_.passes == 0 && outcome.run.ending == Ending::TimedOut)
    return false;
  const std::optional<bool> hasBug = verdict();
  if (hasBug) flakiness_.learn(*hasBug ? sinceFirstPass_ : all_, *hasBug);
  return hasBug;
}

std::optional<bool> Hearing::verdict() const {
  if (stakes_ != Stakes::Candidate || !options_.confirmations) return flakiness_.verdict(all_, stakes_);
  if (all_.passes < all_.runs) return false;
  return all_.passes < *options_.confirmations ? std::nullopt : std::optional(true);
}

}  // namespace whittle

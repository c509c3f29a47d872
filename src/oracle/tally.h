#pragma once

#include <deque>
#include <utility>

#include "oracle/oracle.h"

namespace whittle::inline oracle {

/// Keeps an oracle's totals.
class OracleTally {
 public:
  explicit OracleTally(const Expectation& expected) : wantsTimeouts_(expected.timeout) {}

  const OracleTotals& totals() const { return totals_; }
  void noteStart() { ++totals_.runs; }
  /// It was cancelled before it began.
  void noteNeverRan() { --totals_.runs; }
  void noteEnd(const Run& run);
  /// The candidate is to blame, and not its neighbours.
  void noteFilledDisk() { ++totals_.filledDisk; }

 private:
  bool wantsTimeouts_;
  OracleTotals totals_;
  std::deque<std::pair<Clock::time_point, Clock::time_point>> busySpans_;  // the latest, disjoint
};

}  // namespace whittle::inline oracle

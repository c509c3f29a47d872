#include "oracle/tally.h"

#include <algorithm>

namespace whittle::inline oracle {

void OracleTally::noteEnd(const Run& run) {
  constexpr size_t kSpansKept = 4096;
  if (run.ending == Ending::TimedOut && !wantsTimeouts_) ++totals_.timeouts;
  if (run.ending == Ending::OutOfMemory) ++totals_.outOfMemory;
  if (run.started == Clock::time_point()) return noteNeverRan();
  totals_.checks += run.checkSeconds ? 1 : 0;
  totals_.failedChecks += run.failedCheck ? 1 : 0;
  const std::chrono::duration<double> checking(run.failedCheck ? 0 : run.checkSeconds.value_or(0));
  std::pair span{run.started - std::chrono::duration_cast<Clock::duration>(checking), run.ended};
  for (; !busySpans_.empty() && busySpans_.back().second > span.first; busySpans_.pop_back()) {
    const auto [from, to] = busySpans_.back();
    totals_.busySeconds -= secondsBetween(from, to);
    span = {std::min(span.first, from), std::max(span.second, to)};
  }
  totals_.busySeconds += secondsBetween(span.first, span.second);
  busySpans_.push_back(span);
  if (busySpans_.size() > kSpansKept) busySpans_.pop_front();
}

}  // namespace whittle::inline oracle

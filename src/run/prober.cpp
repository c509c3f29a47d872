#include "run/prober.h"

#include <algorithm>

#include "run/hearing.h"

namespace whittle {

Probe& Probe::operator+=(Probe other) {
  count += other.count;
  if (!failure) failure = std::move(other.failure);
  return *this;
}

Probe Prober::run(const TestFiles& files, unsigned times) const {
  Probe probe;
  for (unsigned started = 0; probe.count.runs < times;) {
    for (; started < times && started - probe.count.runs < oracle.slots(); ++started) {
      oracle.start(started, files, terms());
    }
    Outcome outcome = awaitOutcome(oracle, pulse).value();
    probe.count.add(outcome.interesting);
    if (!outcome.interesting && !probe.failure) probe.failure = std::move(outcome);
  }
  return probe;
}

bool Prober::hasBug(const TestFiles& files, Stakes stakes) const {
  for (Hearing hearing(options, habits.flakiness, stakes);;) {
    oracle.start(0, files, terms());
    if (const std::optional<bool> verdict = hearing.add(awaitOutcome(oracle, pulse).value())) return *verdict;
  }
}

bool Prober::measure(const TestFiles& files, Probe& probe) const {
  constexpr uint64_t kWantedPasses = 10;
  constexpr uint64_t kLeastPasses = 4;
  constexpr uint64_t kMostRuns = 60;
  for (const RunCount& count = probe.count; count.passes < kWantedPasses && count.runs < kMostRuns;) {
    probe += run(files,
                 std::min({uint64_t{oracle.slots()}, kWantedPasses - count.passes, kMostRuns - count.runs}));
    if (count.passes == 0 && probe.failure->run.ending == Ending::TimedOut) break;
  }
  return probe.count.passes >= kLeastPasses;
}

Prober Prober::with(Handover other) const {
  Prober changed = *this;
  changed.handover = other;
  return changed;
}

Prober Prober::inHaste() const {
  Prober changed = *this;
  changed.patient = false;
  return changed;
}

Terms Prober::terms() const {
  return {.keepOutput = true, .patient = patient, .handover = handover.value_or(habits.handover)};
}

}  // namespace whittle

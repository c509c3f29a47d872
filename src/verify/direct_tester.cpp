#include "verify/direct_tester.h"

#include <algorithm>

#include "verify/repeated_test.h"

namespace whittle::inline verify {

TestRuns& TestRuns::operator+=(TestRuns other) {
  count += other.count;
  if (!failure) failure = std::move(other.failure);
  return *this;
}

bool TestRuns::hitALimit() const {
  return failure && failure->run.ending != Ending::Exited && failure->run.ending != Ending::Signalled;
}

TestRuns DirectTester::run(const TestFiles& files, unsigned times) const {
  TestRuns probe;
  for (unsigned started = 0; probe.count.runs < times;) {
    for (; started < times && started - probe.count.runs < oracle.slots(); ++started) {
      oracle.start(started, files, terms());
    }
    Outcome outcome = nextOutcome();
    probe.count.add(outcome.interesting);
    if (!outcome.interesting && !probe.failure) probe.failure = std::move(outcome);
  }
  return probe;
}

bool DirectTester::hasBug(const TestFiles& files, Decision decision) const {
  for (RepeatedTest repeats(options, traits.flakiness, decision);;) {
    oracle.start(0, files, terms());
    if (const std::optional<bool> verdict = repeats.add(nextOutcome())) return *verdict;
  }
}

bool DirectTester::measure(const TestFiles& files, TestRuns& probe) const {
  constexpr uint64_t kWantedPasses = 16;
  constexpr uint64_t kLeastPasses = 5;
  constexpr uint64_t kMostRuns = 100;
  for (const RunCount& count = probe.count; count.passes < kWantedPasses && count.runs < kMostRuns;) {
    probe += run(files,
                 std::min({uint64_t{oracle.slots()}, kWantedPasses - count.passes, kMostRuns - count.runs}));
    if (count.passes == 0 && probe.hitALimit()) break;
  }
  return probe.count.passes >= kLeastPasses;
}

void DirectTester::learnFlakiness(const Workspace& input, const RunCount& withBug) const {
  // So many runs without a pass show that accidents are rare. Any pass asks for a closer look.
  constexpr uint64_t kRunsIfClean = 30;
  Flakiness& flakiness = traits.flakiness;
  if (!flakiness.isFlaky) {
    const TestFiles empty = input.emptied().testFiles();
    const DirectTester hasty = inHaste();
    TestRuns control = hasty.run(empty, 1);
    if (!control.hitALimit()) control += hasty.run(empty, kRunsIfClean - 1);
    if (control.count.passes > 0) hasty.measure(empty, control);
    flakiness.whenEmpty = control.count;
    flakiness.learn(control.count, false);
  }
  flakiness.isFlaky = true;
  flakiness.learn(withBug, true);
}

DirectTester DirectTester::with(Handover other) const {
  DirectTester changed = *this;
  changed.handover = other;
  return changed;
}

DirectTester DirectTester::inHaste() const {
  DirectTester changed = *this;
  changed.patient = false;
  return changed;
}

Outcome DirectTester::nextOutcome() const {
  Outcome outcome = awaitOutcome(oracle, pulse).value();
  if (outcome.interesting && !traits.excerptOfPass) traits.excerptOfPass = outcome.excerpt;
  return outcome;
}

Terms DirectTester::terms() const {
  return {.keepOutput = true, .patient = patient, .handover = handover.value_or(traits.handover)};
}

}  // namespace whittle::inline verify

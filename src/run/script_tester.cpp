#include "run/script_tester.h"

#include "run/interrupts.h"

namespace whittle {

std::optional<Outcome> awaitOutcome(Oracle& oracle, const Pulse& pulse) {
  for (;;) {
    std::optional<Outcome> outcome = oracle.wait(std::chrono::milliseconds(100));
    // The signal may have hit the test too, so its outcome means nothing.
    if (isInterrupted()) throw Interrupted();
    if (outcome || !pulse()) return outcome;
  }
}

ScriptTester::ScriptTester(Oracle& oracle, const RunOptions& options, const Subject& subject, Pulse pulse,
                           OtherBugHandler onOtherBug)
    : oracle_(oracle),
      options_(options),
      subject_(subject),
      pulse_(std::move(pulse)),
      onOtherBug_(std::move(onOtherBug)) {}

void ScriptTester::start(TestId id, const std::string& text) {
  Candidate candidate{subject_.testFilesOf(text)};
  oracle_.start(id, candidate.files, {});
  running_[id] = std::move(candidate);
}

void ScriptTester::cancel(TestId id) {
  oracle_.cancel(id);
  running_.erase(id);
}

std::optional<FinishedTest> ScriptTester::wait() {
  while (const std::optional<Outcome> outcome = awaitOutcome(oracle_, pulse_)) {
    Candidate& candidate = running_.at(outcome->id);
    if (outcome->interesting && ++candidate.passes < options_.confirmations) {
      oracle_.start(outcome->id, candidate.files, {});
      continue;
    }
    const Run& run = outcome->run;
    if (!outcome->interesting && run.ending == Ending::Exited && run.code == options_.alsoInteresting) {
      onOtherBug_(candidate.files);
    }
    running_.erase(outcome->id);
    return FinishedTest{outcome->id, outcome->interesting};
  }
  return std::nullopt;
}

}  // namespace whittle

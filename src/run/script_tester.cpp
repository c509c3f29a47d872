#include "run/script_tester.h"

namespace whittle::inline run {

ScriptTester::ScriptTester(Oracle& oracle, const RunOptions& options, const Subject& subject,
                           const KeptRegions& regions, const ErrorReader& errors, Pulse pulse,
                           OtherBugHandler onOtherBug)
    : oracle_(oracle),
      options_(options),
      subject_(subject),
      regions_(regions),
      errors_(errors),
      pulse_(std::move(pulse)),
      onOtherBug_(std::move(onOtherBug)) {}

ScriptTester::~ScriptTester() {
  for (const auto& [id, files] : running_) oracle_.cancel(id);
}

void ScriptTester::start(TestId id, const std::string& text) {
  TestFiles files = subject_.testFilesOf(text);
  if (!regions_.areAllIn(files)) {
    refused_.insert(id);
    unreported_.push_back(id);
    return;
  }
  oracle_.start(id, files, {});
  running_[id] = options_.alsoInteresting ? std::move(files) : TestFiles();
}

void ScriptTester::cancel(TestId id) {
  if (running_.erase(id) != 0) oracle_.cancel(id);
  std::erase(unreported_, id);
}

std::optional<FinishedTest> ScriptTester::wait() {
  if (!unreported_.empty()) {
    const TestId id = unreported_.back();
    unreported_.pop_back();
    return FinishedTest{.id = id};
  }
  const std::optional<Outcome> outcome = awaitOutcome(oracle_, pulse_);
  if (!outcome) return std::nullopt;
  const TestFiles files = std::move(running_.extract(outcome->id).mapped());
  const Run& run = outcome->run;
  if (!outcome->interesting && !run.failedCheck && run.ending == Ending::Exited &&
      run.code == options_.alsoInteresting) {
    onOtherBug_(files);
  }
  return FinishedTest{.id = outcome->id, .verdict = errors_.verdictOf(*outcome)};
}

}  // namespace whittle::inline run

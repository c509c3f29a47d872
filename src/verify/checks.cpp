#include "verify/checks.h"

#include "base/error.h"
#include "base/wording.h"
#include "oracle/processes.h"
#include "verify/diagnosis.h"

namespace whittle::inline verify {
namespace {

// Bounds on the further tries that an input gets before it is refused.
constexpr int kMostRounds = 10;
constexpr double kMostSeconds = 45;

// A flaky test may pass under another handover by chance. So many failures under the usual one rule that out.
constexpr unsigned kRunsIfSteady = 3;
constexpr unsigned kRunsIfFlaky = 20;

constexpr unsigned kRunsToConfirm = 2;

}  // namespace

void Checks::checkStart(const Workspace& workspace, bool resumed) const {
  const TestFiles files = workspace.testFiles();
  const Handover first = traits_.handover;
  TestRuns probe = tester_.run(files, resumed ? 1 : 2);
  const std::optional<Outcome> failure = probe.failure;
  if (probe.count.passes == 0 && !probe.hitALimit()) probe = tryAgain(files, std::move(probe));
  if (probe.allPassed() || (probe.count.passes > 0 && tester_.measure(files, probe))) {
    if (traits_.handover != first) announceHandover();
    if (!probe.allPassed()) becomeFlaky(workspace, probe.count);
    return;
  }
  traits_.handover = first;
  std::string message = resumed ? "the saved result is not interesting; leave out --resume to start again.\n"
                                : "the input is not interesting.\n";
  if (probe.count.passes > 0) {
    message += "It passed " + std::to_string(probe.count.passes) + " of " + counted(probe.count.runs, "run") +
               ", which may be by accident. If the bug is that rare, let the test loop until it shows.\n";
  }
  throw NotInteresting(message + describeFailure(options_, failure.value()) +
                       adviseOnDeps(tester_, layout_, workspace, failure.value()) +
                       "\nTo run the test by hand:\n  " + rerunCommand(options_, layout_, workspace));
}

std::vector<Handover> Checks::otherHandovers() const {
  if (options_.handover || traits_.handover != Handover::Name) return {};
  if (layout_.roots.size() > 1 || fs::is_directory(layout_.roots.front().source)) return {Handover::Argument};
  return {Handover::Argument, Handover::StandardInput};
}

TestRuns Checks::tryAgain(const TestFiles& files, TestRuns failed) const {
  observer_.onActivity("the input has failed; trying it again, and in other ways");
  const Clock::time_point started = Clock::now();
  for (int round = 0; round < kMostRounds && secondsBetween(started, Clock::now()) < kMostSeconds; ++round) {
    for (const Handover handover : otherHandovers()) {
      const DirectTester other = tester_.with(handover);
      TestRuns probe = other.run(files, 1);
      if (!probe.allPassed()) continue;
      probe += other.run(files, kRunsToConfirm);
      failed += tester_.run(files, probe.allPassed() ? kRunsIfSteady : kRunsIfFlaky);
      if (failed.count.passes > 0) return failed;
      traits_.handover = handover;
      return probe;
    }
    failed += tester_.run(files, otherHandovers().empty() ? kRunsIfSteady : 1);
    if (failed.count.passes > 0) break;
  }
  return failed;
}

void Checks::announceHandover() const {
  const bool isArgument = traits_.handover == Handover::Argument;
  observer_.note(testName(options_) + " works with the input " +
                 (isArgument ? "as its argument" : "on standard input") +
                 ", and gets it so from now on; --input-as " + (isArgument ? "argument" : "stdin") +
                 " says that outright");
}

void Checks::becomeFlaky(const Workspace& input, const RunCount& withBug) const {
  tester_.learnFlakiness(input, withBug);
  observer_.onFlakiness(traits_.flakiness);
  observer_.warn(flakyWarning(options_, traits_.flakiness));
}

bool Checks::acceptsEmptyFiles(const Workspace& workspace, const std::string& refusal) const {
  const TestFiles empty = workspace.emptied().testFiles();
  const DirectTester hasty = tester_.inHaste();
  if (!hasty.hasBug(empty, Decision::Candidate)) return false;
  if (const TestRuns again = hasty.run(empty, kRunsToConfirm);
      !traits_.flakiness.isFlaky && !again.allPassed()) {
    traits_.flakiness.learn({.passes = again.count.passes + 1, .runs = again.count.runs + 1}, false);
    TestRuns input;
    tester_.measure(workspace.testFiles(), input);
    becomeFlaky(workspace, input.count);
    return false;
  }
  // A test such as `! tool "$1"` passes for lack of its argument.
  for (const Handover handover : otherHandovers()) {
    if (hasty.with(handover).run(empty, kRunsToConfirm).count.passes > 0) continue;
    if (!tester_.with(handover).run(workspace.testFiles(), kRunsToConfirm).allPassed()) continue;
    traits_.handover = handover;
    announceHandover();
    return false;
  }
  const std::string message = testName(options_) +
                              " accepts an empty file. That usually means that it reads " +
                              "the original by an absolute path, instead of " +
                              layout_.roots.front().name.string() + " in its current folder.";
  if (!refusal.empty()) throw InputError(message + " " + refusal);
  observer_.warn(message);
  return true;
}

void SlowStartWatch::look() {
  constexpr double kNextNoteFactor = 10;
  constexpr size_t kMostCommandBytes = 120;
  if (oracle_.totals().busySeconds > 0 || options_.expected.timeout) return;
  if (!started_) started_ = Clock::now();
  if (secondsBetween(*started_, Clock::now()) < nextNoteSeconds_) return;
  std::string message = "waiting for the first run of " + testName(options_) + ", which has taken " +
                        shownDuration(nextNoteSeconds_) + " of at most " +
                        shownDuration(options_.timeout.value_or(TimeLimit::kFirstSeconds));
  if (const std::string command = youngestCommand(); !command.empty()) {
    message += " and is now at `" + command.substr(0, std::min(kMostCommandBytes, command.find('\n'))) + "`";
  }
  observer_.note(message + ". If the bug is a hang, use --expect-timeout.");
  nextNoteSeconds_ *= kNextNoteFactor;
}

}  // namespace whittle::inline verify

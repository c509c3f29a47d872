#pragma once

#include "inputs/workspace.h"
#include "oracle/interrupts.h"
#include "verify/test_traits.h"

namespace whittle::inline verify {

/// Stands among the passes for the tests of the input, the empty file, the best file and the result.
constexpr std::string_view kChecks = "checks";

/// Runs of one file.
struct TestRuns {
  RunCount count;
  std::optional<Outcome> failure;  // the first

  TestRuns& operator+=(TestRuns other);
  bool allPassed() const { return count.passes == count.runs; }
  /// Whether the first failure was for lack of time, memory or space, so that more runs would be costly.
  bool hitALimit() const;
};

/// Runs tests while no search does, and waits for them. All its methods throw Interrupted.
struct DirectTester {
  const InputOptions& options;
  Oracle& oracle;
  TestTraits& traits;
  Pulse pulse;  // never gives up
  bool patient = true;
  std::optional<Handover> handover;  // in place of the habit

  /// Side by side if there are jobs for it, which also exposes a test that cannot share the machine.
  TestRuns run(const TestFiles& files, unsigned times) const;
  /// Runs the files as often as the test's rates ask.
  bool hasBug(const TestFiles& files, Decision decision) const;
  /// Adds runs to `probe` until they give a fair rate. False if too few pass to work with.
  bool measure(const TestFiles& files, TestRuns& probe) const;
  /// Notes that the test is flaky, with these runs of the input. The first time, it measures empty files too.
  void learnFlakiness(const Workspace& input, const RunCount& withBug) const;

  DirectTester with(Handover other) const;
  /// With the time limit of a candidate.
  DirectTester inHaste() const;

 private:
  Terms terms() const;
  Outcome nextOutcome() const;
};

}  // namespace whittle::inline verify

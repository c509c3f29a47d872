#pragma once

#include <functional>
#include <map>

#include "oracle/oracle.h"
#include "run/subject.h"
#include "search/tester.h"

namespace whittle {

/// Called about ten times a second during a wait. It returns false to give the wait up.
using Pulse = std::function<bool()>;

/// The next outcome, or nothing if `pulse` gives up. Throws Interrupted.
std::optional<Outcome> awaitOutcome(Oracle& oracle, const Pulse& pulse);

/// Runs the user's test for the search.
class ScriptTester : public Tester {
 public:
  /// Gets a candidate that exited with the code of `--also-interesting`.
  using OtherBugHandler = std::function<void(const TestFiles&)>;

  ScriptTester(Oracle& oracle, const RunOptions& options, const Subject& subject, Pulse pulse,
               OtherBugHandler onOtherBug);

  unsigned slots() const override { return oracle_.slots(); }
  void start(TestId id, const std::string& text) override;
  void cancel(TestId id) override;
  std::optional<FinishedTest> wait() override;

 private:
  struct Candidate {
    TestFiles files;
    unsigned passes = 0;
  };

  Oracle& oracle_;
  const RunOptions& options_;
  const Subject& subject_;
  Pulse pulse_;
  OtherBugHandler onOtherBug_;
  std::map<TestId, Candidate> running_;
};

}  // namespace whittle

#pragma once

#include <functional>
#include <map>

#include "oracle/oracle.h"
#include "run/workspace.h"
#include "search/tester.h"

namespace whittle {

/// Called about ten times a second during a wait. It returns false to give the wait up.
using Pulse = std::function<bool()>;

/// The next outcome, or nothing if `pulse` gives up. Throws Interrupted.
std::optional<Outcome> awaitOutcome(Oracle& oracle, const Pulse& pulse);

/// Runs the user's test for the search of one file, the others staying as they are.
class ScriptTester : public Tester {
 public:
  /// Gets a candidate that exited with the code of `--also-interesting`.
  using OtherBugHandler = std::function<void(const TestFiles&)>;

  ScriptTester(Oracle& oracle, const RunOptions& options, const Workspace& workspace, size_t index,
               Pulse pulse, OtherBugHandler onOtherBug);

  unsigned slots() const override { return oracle_.slots(); }
  void start(TestId id, const std::string& text) override;
  void cancel(TestId id) override;
  std::optional<FinishedTest> wait() override;

 private:
  struct Candidate {
    std::shared_ptr<const std::string> bytes;
    unsigned passes = 0;
  };

  const TestFiles& filesWith(const Candidate& candidate);

  Oracle& oracle_;
  const RunOptions& options_;
  TextForm form_;
  TestFiles files_;
  size_t index_;
  Pulse pulse_;
  OtherBugHandler onOtherBug_;
  std::map<TestId, Candidate> running_;
};

}  // namespace whittle

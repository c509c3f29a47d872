#pragma once

#include <functional>
#include <map>
#include <set>
#include <vector>

#include "inputs/kept_regions.h"
#include "inputs/subject.h"
#include "oracle/interrupts.h"
#include "run/options.h"
#include "search/tester.h"
#include "verify/error_reader.h"

namespace whittle::inline run {

/// Runs the user's test for the search.
class ScriptTester : public Tester {
 public:
  /// Gets a candidate that exited with the code of `--also-interesting`.
  using OtherBugHandler = std::function<void(const TestFiles&)>;

  ScriptTester(Oracle& oracle, const RunOptions& options, const Subject& subject, const KeptRegions& regions,
               const ErrorReader& errors, Pulse pulse, OtherBugHandler onOtherBug);
  ScriptTester(const ScriptTester&) = delete;
  ScriptTester& operator=(const ScriptTester&) = delete;
  ~ScriptTester() override;

  /// Whether that candidate lacked a region that must stay, and so was never run.
  bool hasRefused(TestId id) const { return refused_.contains(id); }

  unsigned slots() const override { return oracle_.slots(); }
  bool isCrowded() const override { return oracle_.isCrowded(); }
  void start(TestId id, const std::string& text) override;
  void cancel(TestId id) override;
  std::optional<FinishedTest> wait() override;

 private:
  Oracle& oracle_;
  const RunOptions& options_;
  const Subject& subject_;
  const KeptRegions& regions_;
  const ErrorReader& errors_;
  Pulse pulse_;
  OtherBugHandler onOtherBug_;
  std::map<TestId, TestFiles> running_;  // with their files only for `--also-interesting`
  std::set<TestId> refused_;
  std::vector<TestId> unreported_;  // of those
};

}  // namespace whittle::inline run

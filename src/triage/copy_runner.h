#pragma once

#include "base/messages.h"
#include "oracle/interrupts.h"
#include "oracle/local_oracle.h"
#include "triage/reproducer.h"

namespace whittle::inline triage {

/// One run of some shell code in a copy of a Reproducer's files.
struct CopyRun : Printed {
  bool timedOut = false;
  double seconds = 0;
  double cpuSeconds = 0;
  std::set<fs::path> read;  // of the given files; none if the disk keeps no access times
  std::set<fs::path> changed;

  bool succeeded() const { return !timedOut && status == 0; }
  /// Completes "the command ...", and adds the end of what it printed.
  std::string describe() const;
};

/// Runs commands and tests one at a time, each in a fresh copy. Its methods throw Interrupted.
class CopyRunner {
 public:
  CopyRunner(const TriageRules& rules, uint64_t memoryLimit, Messages& messages);

  const TriageRules& rules() const { return rules_; }
  Messages& messages() const { return messages_; }

  /// Without `seconds`, the limit follows the slowest run so far. What is printed has the copy's paths as
  /// they are, so it means to a signature what it means to a test.
  CopyRun run(const Reproducer& reproducer, const std::string& code, std::optional<double> seconds = {});
  CopyRun run(const Reproducer& reproducer, const Command& command, std::optional<double> seconds = {});
  /// Whether the test passes, in as many tries as a flaky failure needs.
  bool showsFailure(const Reproducer& reproducer);

  /// With paths relative to the copy, and none of a temporary folder.
  std::string withoutOwnPaths(std::string text) const;
  /// How the paths of all copies and tests start.
  std::string temporaryPrefix() const;

  /// What a later runner for the same failure starts from.
  struct Experience {
    unsigned tries = 1;  // after which a failure that has not shown is taken to be gone
    double slowestSeconds = 0;
  };
  Experience experience;

 private:
  void layOut(const Reproducer& reproducer) const;
  void noteUseOfFiles(const Reproducer& reproducer, CopyRun& run) const;

  const TriageRules& rules_;
  Messages& messages_;
  Scratch scratch_;
  const fs::path work_ = scratch_.path() / "run";
  const fs::path copy_ = work_ / "copy";
  LocalOracle oracle_;
  InterruptScope interrupts_{oracle_};
  uint64_t runs_ = 0;
};

}  // namespace whittle::inline triage

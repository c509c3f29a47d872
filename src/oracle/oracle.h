#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "oracle/property.h"
#include "oracle/test_files.h"

namespace whittle::inline oracle {

struct Outcome {
  uint64_t id = 0;
  bool interesting = false;
  Run run;
  std::string output;                            // its end, if it was asked for
  std::vector<std::filesystem::path> unread;     // files that the test did not read, if asked for and known
  std::string excerpt;                           // of its output and its logs, to look for errors in
  std::vector<std::filesystem::path> rewritten;  // files that the test was given and wrote, if asked for
};

struct OracleTotals {
  uint64_t runs = 0;  // cancelled ones too
  uint64_t checks = 0;
  uint64_t failedChecks = 0;  // runs that never reached the test
  uint64_t timeouts = 0;
  uint64_t outOfMemory = 0;
  uint64_t filledDisk = 0;
  double busySeconds = 0;  // during which at least one test was running

  uint64_t tests() const { return runs - failedChecks; }
};

/// Runs property tests. A failure of the machine, such as a disk that stays full or a program that cannot be
/// started, is thrown as std::runtime_error and never becomes an outcome.
class Oracle {
 public:
  virtual ~Oracle() = default;

  virtual unsigned slots() const = 0;
  /// Whether there are more slots than cores.
  virtual bool isCrowded() const { return false; }
  virtual const OracleTotals& totals() const = 0;
  /// Needs a free slot.
  virtual void start(uint64_t id, const TestFiles& files, const Terms& terms) = 0;
  /// Frees the slot without waiting for the test to die.
  virtual void cancel(uint64_t id) = 0;
  /// Returns nothing if no test finishes in time, or a signal comes first.
  virtual std::optional<Outcome> wait(std::chrono::milliseconds patience) = 0;
  /// Ends all tests and removes their folders. Safe in a signal handler.
  virtual void shutDown() noexcept = 0;
};

}  // namespace whittle::inline oracle

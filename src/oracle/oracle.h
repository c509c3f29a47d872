#pragma once

#include <deque>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "oracle/descriptor.h"
#include "oracle/property.h"
#include "oracle/scratch.h"
#include "oracle/test_files.h"
#include "oracle/time_limit.h"

namespace whittle {

struct Outcome {
  uint64_t id = 0;
  bool interesting = false;
  Run run;
  std::string output;  // its end, if it was asked for
};

struct OracleTotals {
  uint64_t runs = 0;  // cancelled ones too
  uint64_t timeouts = 0;
  uint64_t outOfMemory = 0;
  double busySeconds = 0;  // during which at least one test was running
};

/// Runs property tests, each in a fresh folder. A failure of the machine, such as a full disk or a
/// program that cannot be started, is thrown as std::runtime_error and never becomes an outcome.
class Oracle {
 public:
  /// Forks one process for each slot, so make it while the heap is small.
  Oracle(Property property, unsigned slots, TimeLimit timeLimit);
  ~Oracle();

  unsigned slots() const { return slots_.size(); }
  const OracleTotals& totals() const { return totals_; }

  /// Needs a free slot.
  void start(uint64_t id, const TestFiles& files, bool keepOutput = false);
  /// Frees the slot without waiting for the test to die.
  void cancel(uint64_t id);
  /// Returns nothing if no test finishes in time, or a signal comes first.
  std::optional<Outcome> wait(std::chrono::milliseconds patience);
  /// Ends all tests and removes their folders. Safe in a signal handler.
  void shutDown() noexcept;

 private:
  struct Slot {
    pid_t keeper = 0;
    Descriptor socket;
    std::filesystem::path home;
    uint64_t serial = 0;  // of the run under way, or 0
    uint64_t id = 0;
  };

  void addSlot();
  void receive(Slot& slot);
  void account(const Run& run);

  Property property_;
  TimeLimit timeLimit_;
  Scratch scratch_;
  std::vector<Slot> slots_;
  size_t nextSlot_ = 0;
  uint64_t lastSerial_ = 0;
  std::deque<Outcome> finished_;
  OracleTotals totals_;
  std::deque<std::pair<Clock::time_point, Clock::time_point>> busySpans_;  // the latest, disjoint
};

}  // namespace whittle

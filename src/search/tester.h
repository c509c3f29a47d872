#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>

#include "base/verdict.h"

namespace whittle::inline search {

using TestId = uint64_t;

struct FinishedTest {
  TestId id = 0;
  Verdict verdict;
};

/// Runs property tests for the search. An exception from any method ends the search.
class Tester {
 public:
  virtual ~Tester() = default;

  /// How many tests may be under way at once.
  virtual unsigned slots() const = 0;
  /// Whether the slots share cores, so that a needless test slows the others.
  virtual bool isCrowded() const { return false; }
  virtual void start(TestId id, const std::string& text) = 0;
  /// Ends a test whose outcome no longer matters. Its slot is free at once, and `wait` never names it.
  virtual void cancel(TestId id) = 0;
  /// Blocks until a started test is finished. Returns nothing if the run must stop first.
  virtual std::optional<FinishedTest> wait() = 0;
  /// The time, from any origin.
  virtual double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
  }
};

}  // namespace whittle::inline search

#pragma once

#include <functional>

#include "oracle/oracle.h"

namespace whittle::inline oracle {

/// The exit code of a run that a signal has ended.
constexpr int kInterruptedCode = 130;

/// Thrown where a wait is cut short by a signal.
struct Interrupted {};

/// While it lives, SIGINT, SIGTERM and SIGHUP ask the run to stop. A run that is too busy to notice
/// within a second, say in a long parse, is ended on the spot: its best file is saved at all times.
class InterruptScope {
 public:
  explicit InterruptScope(Oracle& oracle);
  InterruptScope(const InterruptScope&) = delete;
  InterruptScope& operator=(const InterruptScope&) = delete;
  ~InterruptScope();

  /// Call it before the oracle is made: signals then wait until the scope can answer them.
  static void holdSignals();
};

bool isInterrupted();

/// Called about ten times a second during a wait. It returns false to give the wait up.
using Pulse = std::function<bool()>;

/// The next outcome, or nothing if `pulse` gives up. Throws Interrupted.
std::optional<Outcome> awaitOutcome(Oracle& oracle, const Pulse& pulse);

}  // namespace whittle::inline oracle

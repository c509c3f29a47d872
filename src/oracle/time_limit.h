#pragma once

#include <deque>
#include <optional>

namespace whittle::inline oracle {

/// What a running test's processes are up to.
struct Usage {
  double cpuSeconds = 0;
  bool isBusy = false;  // one of them runs, or waits for a core or a disk
};

/// When one run of the test is given up.
struct Deadline {
  enum class Verdict {
    Running,
    Over,
    Stalled,  // over, though it has not used its share of the processor: that may be bad luck
  };

  double seconds = 0;
  double cpuSeconds = 0;      // until it has used these, a test that is busy may go on
  double longestSeconds = 0;  // but no longer than this

  /// On an overloaded machine, a test that has not had its share gets more time by `loadPerCore`.
  Verdict judge(double elapsedSeconds, const Usage& usage, double loadPerCore) const;
};

/// How long a test may take: what the user said, or a limit that follows the interesting tests.
class TimeLimit {
 public:
  static constexpr double kFirstSeconds = 600;

  TimeLimit() = default;
  explicit TimeLimit(std::optional<double> fixedSeconds) : fixed_(fixedSeconds) {}

  void notePass(double seconds, double cpuSeconds = 0);
  /// A test has used the processor up to its limit.
  void noteLoop() { ++loops_; }
  /// The usual deadline follows the latest passes. The patient one allows for any file of the run.
  Deadline deadline(bool patient) const;
  /// For a test that may do far more work than any before it.
  Deadline firstDeadline() const;

 private:
  struct Pass {
    double seconds = 0;
    double cpuSeconds = 0;
  };

  std::optional<double> fixed_;
  std::deque<Pass> latest_;
  double slowestSeconds_ = 0;
  size_t loops_ = 0;
};

/// The load average of the last minute, for each core.
double loadPerCore();

}  // namespace whittle::inline oracle

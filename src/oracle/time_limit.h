#pragma once

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <optional>

namespace whittle {

/// How long a test may take: what the user said, or a limit learnt from the interesting tests.
/// The learnt limit never shrinks, and is stretched while the machine is overloaded.
class TimeLimit {
 public:
  static constexpr double kFirstSeconds = 600;
  static constexpr double kFloorSeconds = 10;
  static constexpr double kHeadroom = 10;

  TimeLimit() = default;
  explicit TimeLimit(std::optional<double> fixedSeconds) : fixed_(fixedSeconds) {}

  void notePass(double seconds) { slowestPass_ = std::max(slowestPass_.value_or(0), seconds); }

  double seconds(double loadPerCore = 1) const {
    if (fixed_) return *fixed_;
    const double learnt = slowestPass_ ? std::max(kFloorSeconds, kHeadroom * *slowestPass_) : kFirstSeconds;
    return learnt * std::max(1.0, loadPerCore);
  }

  bool isExceededBy(double elapsedSeconds) const {
    if (elapsedSeconds < seconds()) return false;
    double load = 0;
    ::getloadavg(&load, 1);
    return elapsedSeconds >= seconds(load / static_cast<double>(::sysconf(_SC_NPROCESSORS_ONLN)));
  }

 private:
  std::optional<double> fixed_;
  std::optional<double> slowestPass_;
};

}  // namespace whittle

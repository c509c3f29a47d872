#include "oracle/time_limit.h"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>

namespace whittle::inline oracle {
namespace {

constexpr size_t kPassesFollowed = 16;
constexpr double kFloorSeconds = 0.75;
// Where candidates often loop, the floor would take most of the run.
constexpr size_t kManyLoops = 8;
constexpr double kFloorSecondsIfManyLoop = 0.25;
constexpr double kHeadroom = 10;
constexpr double kPatientFloorSeconds = 10;
constexpr double kPatientHeadroom = 30;

}  // namespace

Deadline::Verdict Deadline::judge(double elapsedSeconds, const Usage& usage, double loadPerCore) const {
  if (elapsedSeconds < seconds) return Verdict::Running;
  if (usage.cpuSeconds >= cpuSeconds) return Verdict::Over;
  const double allowed = (usage.isBusy ? longestSeconds : seconds) * std::max(1.0, loadPerCore);
  return elapsedSeconds < allowed ? Verdict::Running : Verdict::Stalled;
}

void TimeLimit::notePass(double seconds, double cpuSeconds) {
  slowestSeconds_ = std::max(slowestSeconds_, seconds);
  latest_.push_back({.seconds = seconds, .cpuSeconds = cpuSeconds});
  if (latest_.size() > kPassesFollowed) latest_.pop_front();
}

Deadline TimeLimit::firstDeadline() const {
  return {.seconds = fixed_.value_or(std::max(kFirstSeconds, kPatientHeadroom * slowestSeconds_))};
}

Deadline TimeLimit::deadline(bool patient) const {
  if (fixed_ || latest_.empty()) return firstDeadline();
  const double longest = std::max(kPatientFloorSeconds, kPatientHeadroom * slowestSeconds_);
  if (patient) return {.seconds = longest, .cpuSeconds = longest, .longestSeconds = longest};
  const double floor = loops_ < kManyLoops ? kFloorSeconds : kFloorSecondsIfManyLoop;
  Deadline usual{.seconds = floor, .cpuSeconds = floor, .longestSeconds = longest};
  for (const Pass& pass : latest_) {
    usual.seconds = std::max(usual.seconds, kHeadroom * pass.seconds);
    usual.cpuSeconds = std::max(usual.cpuSeconds, kHeadroom * pass.cpuSeconds);
  }
  return usual;
}

double loadPerCore() {
  double load = 0;
  ::getloadavg(&load, 1);
  return load / static_cast<double>(::sysconf(_SC_NPROCESSORS_ONLN));
}

}  // namespace whittle::inline oracle

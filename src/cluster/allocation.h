#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "cluster/launcher.h"
#include "cluster/worker_hosts.h"

namespace whittle::cluster {

/// Throws InputError if one of Slurm's programs is missing.
void requireSlurm();

bool isInsideAllocation();

/// How many tests the Slurm allocation that this process runs in has CPUs for, if there is one. Each gets
/// the `--cpus-per-task` of the arguments, or else of the allocation.
std::optional<unsigned> testsOfAllocation(std::vector<std::string> arguments);

/// Reads `4(x2),8` as 4, 4 and 8. Empty if the text is of another form.
std::vector<unsigned> cpusByNode(std::string_view text);

/// The arguments, with the nodes added to those that they exclude.
std::vector<std::string> excluding(std::vector<std::string> arguments, const std::vector<std::string>& nodes);

/// The Slurm job whose nodes run the tests: the one that Whittle runs in, or else one that it holds for as
/// long as this object lives. Each node is a host.
class Allocation {
 public:
  Allocation(std::vector<std::string> arguments, unsigned jobs, const Notices& notices);
  ~Allocation();

  void watch(Events& events) const { holder_.watch(events); }
  /// Returns the hosts, once. Throws std::runtime_error if Slurm refuses.
  std::vector<WorkerHost> exchange(const Events& events);
  /// It was granted, and has been cancelled, preempted or timed out.
  bool isLost() const { return isGranted() && holder_.hasEnded(); }
  std::string describeLoss() const;

 private:
  bool isGranted() const { return !job_.empty(); }
  std::vector<WorkerHost> seatsOf(std::string_view report);

  std::vector<std::string> arguments_;
  unsigned jobs_;
  const Notices& notices_;
  Launcher holder_;
  Clock::time_point asked_ = Clock::now();
  bool toldOfWait_ = false;
  std::string job_;
};

}  // namespace whittle::cluster

#pragma once

#include <string>
#include <vector>

namespace whittle::cluster {

/// Where the tests run, if not on this machine.
struct ClusterOptions {
  bool slurm = false;
  std::vector<std::string> slurmArguments;
  std::vector<std::string> workerCommands;
  double workerPatience = 30;  // seconds of silence after which a worker counts as lost

  bool usesWorkers() const { return slurm || !workerCommands.empty(); }
};

}  // namespace whittle::cluster

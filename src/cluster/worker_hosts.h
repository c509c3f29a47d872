#pragma once

#include <functional>
#include <string>
#include <vector>

namespace whittle::cluster {

/// A place for one worker.
struct WorkerHost {
  std::string name;                   // for the user
  std::string node;                   // Slurm's name for it, if it is Slurm's
  std::vector<std::string> launcher;  // gives a shell there, which reads its standard input
  unsigned slots = 0;
};

/// Messages for the user.
struct Notices {
  std::function<void(const std::string&)> note;
  std::function<void(const std::string&)> warn;
};

/// Shares out `jobs` in proportion to the sizes. Each gets one at least, to stand in for the others.
std::vector<unsigned> sharesOf(unsigned jobs, const std::vector<unsigned>& sizes);

std::vector<WorkerHost> seatsOfCommands(const std::vector<std::string>& commands, unsigned jobs);

}  // namespace whittle::cluster

#include "cluster/worker_hosts.h"

#include "oracle/property.h"

namespace whittle::cluster {

std::vector<unsigned> sharesOf(unsigned jobs, const std::vector<unsigned>& sizes) {
  std::vector<unsigned> shares(sizes.size(), 1);
  const auto loadWithOneMore = [&](size_t index) { return (shares[index] + 1.0) / sizes[index]; };
  for (size_t given = sizes.size(); given < jobs && !sizes.empty(); ++given) {
    size_t lightest = 0;
    for (size_t index = 1; index < sizes.size(); ++index) {
      if (loadWithOneMore(index) < loadWithOneMore(lightest)) lightest = index;
    }
    ++shares[lightest];
  }
  return shares;
}

std::vector<WorkerHost> seatsOfCommands(const std::vector<std::string>& commands, unsigned jobs) {
  const std::vector<unsigned> shares = sharesOf(jobs, std::vector<unsigned>(commands.size(), 1));
  std::vector<WorkerHost> hosts;
  for (size_t index = 0; index < commands.size(); ++index) {
    // One plain word means the same to a launcher that quotes its arguments and to one that does not.
    hosts.push_back({.name = "the worker of " + shellQuoted(commands[index]),
                     .launcher = {"/bin/sh", "-c", commands[index] + " sh"},
                     .slots = shares[index]});
  }
  return hosts;
}

}  // namespace whittle::cluster

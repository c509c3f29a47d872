#include <algorithm>
#include <boost/program_options/parsers.hpp>

#include "base/error.h"
#include "cli/flags.h"
#include "cli/values.h"
#include "cluster/allocation.h"
#include "oracle/cores.h"

namespace whittle::cli {
namespace {

using Value = const std::string&;

void addSlurmArguments(Options& options, Value value) {
  try {
    for (std::string& word : boost::program_options::split_unix(value, " \t\n")) {
      options.cluster.slurmArguments.push_back(std::move(word));
    }
  } catch (const std::runtime_error& error) {
    throw InputError("cannot split '" + value + "' into words: " + error.what());
  }
}

void setWorkerPatience(Options& options, Value value) {
  options.cluster.workerPatience = durationInSeconds(value);
  if (options.cluster.workerPatience < 1) throw InputError("expected 1 second or more, not '" + value + "'");
}

}  // namespace

FlagGroup clusterFlags() {
  return {
      "A cluster",
      {{"slurm", 0, "", "run the tests on Slurm's nodes", [](Options& o, Value) { o.cluster.slurm = true; }},
       {"slurm-args", 0, "ARGS", "the partition, the time and the like", addSlurmArguments},
       {"worker-command", 0, "CMD", "run them through a launcher, such as 'ssh big-host'",
        [](Options& o, Value v) { o.cluster.workerCommands.push_back(v); }},
       {"worker-timeout", 0, "TIME", "", setWorkerPatience},
       {"worker", 0, "", "", [](Options& o, Value) { o.mode = Mode::Worker; }}}};
}

void completeJobs(Options& options) {
  const cluster::ClusterOptions& given = options.cluster;
  if (given.slurm && !given.workerCommands.empty()) {
    throw InputError("--slurm and --worker-command cannot be used together");
  }
  if (!given.slurm && !given.slurmArguments.empty()) throw InputError("--slurm-args needs --slurm");
  if (options.jobs != 0) return;
  const std::optional<unsigned> granted =
      given.slurm ? cluster::testsOfAllocation(given.slurmArguments) : std::nullopt;
  options.jobs = std::min(granted.value_or(usableCores()), kMaxJobs);
}

}  // namespace whittle::cli

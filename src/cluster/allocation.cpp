#include "cluster/allocation.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <sstream>
#include <stdexcept>
#include <utility>

#include "base/error.h"
#include "base/programs.h"
#include "base/wording.h"

namespace whittle::cluster {
namespace {

using namespace std::chrono_literals;

constexpr auto kTimeToRelease = 120s;  // a killed salloc leaves its job behind, so wait out a busy controller
constexpr auto kQuietWait = 2s;
constexpr unsigned kMostNodesInRun = 1 << 20;

// What salloc says of a job that its partition cannot hold, before it queues it for ever.
constexpr std::string_view kNeverFits = "Requested partition configuration not available";

// Runs inside the job, says what that holds, and stays until Whittle lets go. If Whittle has died, the
// workers get a moment to clean up before Slurm takes their nodes.
constexpr std::string_view kReportMark = "whittle-job ";
constexpr const char* kHolder = R"sh(
nodes=$(scontrol show hostnames "$SLURM_JOB_NODELIST") || exit
set -f
echo whittle-job "$SLURM_JOB_ID" "${SLURM_JOB_CPUS_PER_NODE:-unknown}" $nodes
read -r _ || sleep 1)sh";

// What an enclosing step or a profile has set, and would reshape a worker's step or its streams.
constexpr const char* kUnwantedVariables[] = {
    "SLURM_CPUS_PER_TASK", "SRUN_CPUS_PER_TASK", "SLURM_TRES_PER_TASK", "SLURM_NTASKS_PER_NODE",
    "SLURM_DISTRIBUTION",  "SLURM_EXACT",        "SLURM_EXCLUSIVE",     "SLURM_LABELIO",
    "SLURM_UNBUFFEREDIO",  "SLURM_STDINMODE",    "SLURM_STDOUTMODE",    "SLURM_STDERRMODE"};

std::string variable(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

void append(std::vector<std::string>& words, const std::vector<std::string>& more) {
  words.insert(words.end(), more.begin(), more.end());
}

/// Takes `--cpus-per-task` out of the arguments, and returns its value, or 0.
unsigned takeCpusPerTask(std::vector<std::string>& arguments) {
  std::string value;
  std::vector<std::string> others;
  for (size_t index = 0; index < arguments.size(); ++index) {
    const std::string& word = arguments[index];
    if ((word == "-c" || word == "--cpus-per-task") && index + 1 < arguments.size()) {
      value = arguments[++index];
    } else if (word.starts_with("-c") || word.starts_with("--cpus-per-task=")) {
      value = word.substr(word[1] == 'c' ? 2 : word.find('=') + 1);
    } else {
      others.push_back(word);
    }
  }
  arguments = std::move(others);
  return std::strtoul(value.c_str(), nullptr, 10);
}

std::vector<std::string> holderCommand(const std::vector<std::string>& arguments, unsigned jobs) {
  std::vector<std::string> command;
  if (!isInsideAllocation()) {
    // With --no-kill, the failure of one node leaves the others.
    command = {"salloc", "--job-name=whittle", "--ntasks=" + std::to_string(jobs), "--no-kill",
               "--kill-command"};
    append(command, arguments);
  }
  append(command, {"/bin/sh", "-c", kHolder});
  return command;
}

std::vector<std::string> stepCommand(const std::string& job, const std::string& node,
                                     std::vector<std::string> arguments) {
  // The step's one task runs all tests of its node, and with that flag would get the CPUs for only one.
  takeCpusPerTask(arguments);
  std::vector<std::string> command{"env"};
  for (const char* const name : kUnwantedVariables) append(command, {"-u", name});
  append(command, {"srun", "--job-name=whittle-worker", "--cpu-bind=none", "--mpi=none", "--chdir=/"});
  if (isInsideAllocation()) append(command, arguments);
  // With --overlap, a step need not wait for the one that it replaces, or for the one that runs Whittle.
  append(command,
         {"--jobid=" + job, "--nodelist=" + node, "--nodes=1", "--ntasks=1", "--overlap", "/bin/sh"});
  return command;
}

}  // namespace

bool isInsideAllocation() {
  return !variable("SLURM_JOB_ID").empty() && !variable("SLURM_JOB_NODELIST").empty();
}

std::optional<unsigned> testsOfAllocation(std::vector<std::string> arguments) {
  const std::vector<unsigned> cpus = cpusByNode(variable("SLURM_JOB_CPUS_PER_NODE"));
  if (!isInsideAllocation() || cpus.empty()) return std::nullopt;
  const auto testsWith = [&](unsigned long each) {
    unsigned tests = 0;
    for (const unsigned onNode : cpus) tests += onNode / std::max(each, 1UL);
    return std::max(tests, 1U);
  };
  if (const unsigned asked = takeCpusPerTask(arguments)) return testsWith(asked);
  // An allocation of one large task is meant for Whittle as a whole.
  const unsigned tasks = testsWith(std::strtoul(variable("SLURM_CPUS_PER_TASK").c_str(), nullptr, 10));
  return tasks > 1 ? tasks : testsWith(1);
}

void requireSlurm() {
  for (const std::string program : {"srun", "salloc", "scontrol"}) {
    if (!findProgram(program).empty()) continue;
    throw InputError("--slurm needs " + program + ", which is not in PATH. Run Whittle on a login node, " +
                     "or use --worker-command");
  }
}

std::vector<unsigned> cpusByNode(std::string_view text) {
  std::vector<unsigned> cpus;
  std::istringstream runs{std::string(text)};
  for (std::string run; std::getline(runs, run, ',');) {
    unsigned count = 0;
    unsigned nodes = 1;
    if (std::sscanf(run.c_str(), "%u(x%u)", &count, &nodes) < 1 || count == 0 || nodes > kMostNodesInRun) {
      return {};
    }
    cpus.insert(cpus.end(), nodes, count);
  }
  return cpus;
}

std::vector<std::string> excluding(std::vector<std::string> arguments,
                                   const std::vector<std::string>& nodes) {
  if (nodes.empty()) return arguments;
  // Slurm heeds only the last such flag.
  std::string list;
  for (size_t index = 0; index < arguments.size(); ++index) {
    const std::string& word = arguments[index];
    if (word == "-x" || word == "--exclude") {
      if (++index < arguments.size()) list = arguments[index];
      continue;
    }
    for (const std::string_view flag : {"-x", "--exclude="}) {
      if (word.starts_with(flag)) list = word.substr(flag.size());
    }
  }
  for (const std::string& node : nodes) list.append(list.empty() ? "" : ",").append(node);
  arguments.push_back("--exclude=" + list);
  return arguments;
}

Allocation::Allocation(std::vector<std::string> arguments, unsigned jobs, const Notices& notices)
    : arguments_(std::move(arguments)),
      jobs_(jobs),
      notices_(notices),
      holder_(holderCommand(arguments_, jobs), kTimeToRelease) {}

Allocation::~Allocation() {
  holder_.send(lineOf("\n"));
  if (!isGranted()) holder_.terminate();
}

std::vector<WorkerHost> Allocation::exchange(const Events& events) {
  holder_.exchange(events);
  while (const std::optional<std::string_view> line = holder_.nextLine()) {
    if (!isGranted() && line->starts_with(kReportMark)) return seatsOf(line->substr(kReportMark.size()));
    holder_.remember(*line);
  }
  if (isGranted()) return {};
  if (holder_.hasEnded() || holder_.lastWords().find(kNeverFits) != std::string::npos) {
    throw std::runtime_error((isInsideAllocation()
                                  ? "Slurm does not name the nodes of job " + variable("SLURM_JOB_ID") + ":"
                                  : "Slurm refused an allocation for " + counted(jobs_, "task") +
                                        " (see --jobs and --slurm-args):") +
                             holder_.lastWords());
  }
  if (Clock::now() - asked_ > kQuietWait && !std::exchange(toldOfWait_, true)) {
    notices_.note("waiting for Slurm to grant " + counted(jobs_, "task") + holder_.lastWords());
  }
  return {};
}

std::vector<WorkerHost> Allocation::seatsOf(std::string_view report) {
  std::istringstream words{std::string(report)};
  std::string cpus;
  words >> job_ >> cpus;
  std::vector<WorkerHost> hosts;
  for (std::string node; words >> node;) {
    hosts.push_back({.name = "node " + node, .node = node, .launcher = stepCommand(job_, node, arguments_)});
  }
  if (hosts.empty()) throw std::runtime_error("Slurm names no node of job " + job_ + holder_.lastWords());
  std::vector<unsigned> sizes = cpusByNode(cpus);
  if (sizes.size() != hosts.size()) sizes.assign(hosts.size(), 1);
  const std::vector<unsigned> shares = sharesOf(jobs_, sizes);
  for (size_t index = 0; index < hosts.size(); ++index) hosts[index].slots = shares[index];
  notices_.note("Slurm job " + job_ + ": " + counted(jobs_, "test") + " at once on " +
                counted(std::ssize(hosts), "node"));
  return hosts;
}

std::string Allocation::describeLoss() const { return "Slurm job " + job_ + " has ended"; }

}  // namespace whittle::cluster

#include "oracle/cores.h"

#include <sched.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <sstream>
#include <string>
#include <vector>

namespace whittle::inline oracle {
namespace {

namespace fs = std::filesystem;

unsigned coresOfAffinity() {
  constexpr size_t kSets = 64;  // of 1,024 cores each: the kernel refuses a mask that is too short
  std::vector<cpu_set_t> mask(kSets);
  const size_t bytes = kSets * sizeof(cpu_set_t);
  return ::sched_getaffinity(0, bytes, mask.data()) == 0 ? CPU_COUNT_S(bytes, mask.data()) : 1;
}

bool namesCpu(const std::string& controllers) {
  return ("," + controllers + ",").find(",cpu,") != std::string::npos;
}

/// This process's group in the unified hierarchy, or else in version 1's for the CPU.
std::optional<fs::path> ownGroup(const fs::path& root, bool unified) {
  std::ifstream groups(root / "proc/self/cgroup");
  for (std::string number, controllers, group; std::getline(groups, number, ':') &&
                                               std::getline(groups, controllers, ':') &&
                                               std::getline(groups, group);) {
    if (unified ? controllers.empty() : namesCpu(controllers)) return group;
  }
  return std::nullopt;
}

/// The table of mounts writes a space as `\040`.
fs::path unescaped(const std::string& field) {
  constexpr size_t kDigits = 3;
  constexpr int kOctal = 8;
  std::string path;
  for (size_t i = 0; i < field.size(); ++i) {
    const bool isEscape = field[i] == '\\' && i + kDigits < field.size();
    path += isEscape ? static_cast<char>(std::strtol(field.substr(i + 1, kDigits).c_str(), nullptr, kOctal))
                     : field[i];
    if (isEscape) i += kDigits;
  }
  return path;
}

/// No quota is spelt `max` or -1.
std::optional<double> quotaOf(const fs::path& group, bool unified) {
  double time = 0;
  double period = 0;
  if (unified) {
    std::ifstream(group / "cpu.max") >> time >> period;
  } else {
    std::ifstream(group / "cpu.cfs_quota_us") >> time;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  return time > 0 && period > 0 ? std::optional(time / period) : std::nullopt;
}

}  // namespace

std::optional<double> cpuQuota(const fs::path& root) {
  constexpr size_t kShownGroup = 3;
  constexpr size_t kMountPoint = 4;
  std::optional<double> least;
  std::ifstream mounts(root / "proc/self/mountinfo");
  for (std::string line; std::getline(mounts, line);) {
    std::istringstream words(line);
    const std::vector<std::string> fields(std::istream_iterator<std::string>{words}, {});
    const bool unified = line.find(" - cgroup2 ") != std::string::npos;
    const bool isOld = line.find(" - cgroup ") != std::string::npos && namesCpu(fields.back());
    if (fields.size() <= kMountPoint || !(unified || isOld)) continue;
    const std::optional<fs::path> group = ownGroup(root, unified);
    if (!group) continue;
    // A container's mount shows only a part of the hierarchy.
    const fs::path below = group->lexically_relative(unescaped(fields[kShownGroup]));
    if (below.empty() || *below.begin() == "..") continue;
    fs::path folder = root / unescaped(fields[kMountPoint]).relative_path();
    for (const fs::path& step : fs::path(".") / below) {
      folder /= step;
      if (const std::optional<double> quota = quotaOf(folder, unified)) {
        least = std::min(*quota, least.value_or(*quota));
      }
    }
  }
  return least;
}

unsigned usableCores() {
  double cores = coresOfAffinity();
  // Slurm need not bind a task to the CPUs that it grants.
  const char* const granted = std::getenv("SLURM_CPUS_PER_TASK");
  if (const long count = granted != nullptr ? std::strtol(granted, nullptr, 10) : 0; count > 0)
    cores = std::min(cores, static_cast<double>(count));
  return static_cast<unsigned>(std::min(cores, std::ceil(cpuQuota().value_or(cores))));
}

}  // namespace whittle::inline oracle

#pragma once

#include <filesystem>
#include <optional>

namespace whittle::inline oracle {

/// The cores' worth of time that this process's cgroup and those above it allow, if any sets a quota.
/// `root` stands for `/`.
std::optional<double> cpuQuota(const std::filesystem::path& root = "/");

/// How many tests can run at once without slowing each other: the cores of the affinity mask, within the
/// quota and what Slurm has granted.
unsigned usableCores();

}  // namespace whittle::inline oracle

#pragma once

#include <sys/types.h>

#include <cstdint>
#include <string_view>
#include <vector>

namespace whittle {

/// All processes below this one.
std::vector<pid_t> descendants();

uint64_t residentBytes(pid_t process);

/// Kills and reaps all processes below this one, which must be a subreaper with SIGCHLD blocked.
/// Costs one system call when there are none.
void endDescendants();

/// Kills the processes that were started with an environment entry that begins with `prefix`.
void killByEnvironment(std::string_view prefix);

}  // namespace whittle

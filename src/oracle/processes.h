#pragma once

#include <sys/types.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "oracle/time_limit.h"

namespace whittle::inline oracle {

/// All processes below this one.
std::vector<pid_t> descendants();

/// Whether the processes below this one hold more memory than that. A page that they share counts once.
bool descendantsHoldMoreThan(uint64_t bytes);

Usage usageOfDescendants();

/// The command line of the youngest process below this one, or an empty string.
std::string youngestCommand();

/// Kills and reaps all processes below this one, which must be a subreaper with SIGCHLD blocked.
/// Costs one system call when there are none.
void endDescendants();

/// Kills the processes that were started with an environment entry that begins with `prefix`.
void killByEnvironment(std::string_view prefix);

}  // namespace whittle::inline oracle

#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

namespace whittle::inline oracle {

/// Starts `command` in the current folder as the leader of a new process group, with default signal
/// handling, `input` as standard input and `output` as standard output and error.
/// The caller reaps it. Throws std::system_error.
pid_t spawn(const std::vector<std::string>& command, const std::vector<std::string>& environment, int input,
            int output);

}  // namespace whittle::inline oracle

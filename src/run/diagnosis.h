#pragma once

#include <string>

#include "run/prober.h"

namespace whittle {

// What the user is told about a test that does not behave.

/// The script's name, or `the command`.
std::string testName(const RunOptions& options);

/// How the run ended, and its last lines of output.
std::string describeFailure(const RunOptions& options, const Outcome& outcome);

std::string flakyWarning(const RunOptions& options, const Flakiness& flakiness);

/// A shell command that runs the test as Whittle does, on the input or on the saved result.
std::string rerunCommand(const RunOptions& options, const Layout& layout, bool resumed);

/// Tries the test among copies of the user's other files. Empty if that does not help.
std::string adviseOnDeps(const Prober& prober, const Layout& layout, const Workspace& workspace,
                         const Outcome& failure);

}  // namespace whittle

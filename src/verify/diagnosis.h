#pragma once

#include <string>

#include "verify/direct_tester.h"

namespace whittle::inline verify {

// What the user is told about a test that does not behave.

/// The script's name, or `the command`.
std::string testName(const InputOptions& options);

/// How the run ended, and its last lines of output.
std::string describeFailure(const InputOptions& options, const Outcome& outcome);

std::string flakyWarning(const InputOptions& options, const Flakiness& flakiness);

/// A shell command that runs the test as Whittle does, on the input or on the saved result.
std::string rerunCommand(const InputOptions& options, const Layout& layout, const Workspace& workspace);

/// Tries the test among copies of the user's other files. Empty if that does not help.
std::string adviseOnDeps(const DirectTester& tester, const Layout& layout, const Workspace& workspace,
                         const Outcome& failure);

}  // namespace whittle::inline verify

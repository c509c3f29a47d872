#pragma once

#include <optional>
#include <string>

#include "run/observer.h"
#include "verify/direct_tester.h"

namespace whittle::inline run {

/// File `index` after `--format-cmd`, if that changes it and the test still passes.
/// The command gets the file's name, and may rewrite the file or print the new text.
std::optional<std::string> formatted(const Workspace& workspace, size_t index, std::string command,
                                     const DirectTester& tester, Observer& observer);

}  // namespace whittle::inline run

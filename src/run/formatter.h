#pragma once

#include <optional>
#include <string>

#include "run/observer.h"
#include "run/prober.h"

namespace whittle {

/// File `index` after `--format-cmd`, if that changes it and the test still passes.
/// The command gets the file's name, and may rewrite the file or print the new text.
std::optional<std::string> formatted(const Workspace& workspace, size_t index, const Prober& prober,
                                     Observer& observer);

}  // namespace whittle

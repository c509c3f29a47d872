#pragma once

#include "cli/console.h"
#include "cli/options.h"

namespace whittle::cli {

/// One whole run. Throws InputError, NotInteresting or Interrupted if it ends before a result is saved.
ExitCode reduce(const Options& options, Console& console);

}  // namespace whittle::cli

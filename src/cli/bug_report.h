#pragma once

#include "cli/options.h"
#include "report/console.h"

namespace whittle::cli {

/// Goes from `--failing`, or `--good` and `--bad`, to the folder of a bug report.
/// Throws InputError, NotInteresting or Interrupted if it ends before that is written.
ExitCode makeBugReport(const Options& options, Console& console);

}  // namespace whittle::cli

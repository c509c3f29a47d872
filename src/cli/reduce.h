#pragma once

#include "cli/options.h"
#include "report/reporter.h"

namespace whittle::cli {

using ReporterMaker = std::function<std::unique_ptr<Reporter>(const OracleTotals&)>;

/// Reduces the inputs with the user's own test. Throws as `reduceOnDisk` does.
ExitCode reduce(const Options& options, Console& console);

/// The same with these paths, and with a reporter that may do more. A test that `holdsSignature` cannot let
/// the bug change.
RunEnd reduceAt(Options options, const RunPaths& paths, Console& console, const ReporterMaker& makeReporter,
                bool holdsSignature = false);

ExitCode exitCodeOf(RunEnd end);

}  // namespace whittle::cli

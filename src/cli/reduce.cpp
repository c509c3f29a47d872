#include "cli/reduce.h"

#include "base/error.h"
#include "cluster/cluster_oracle.h"
#include "oracle/local_oracle.h"
#include "run/disk_run.h"
#include "triage/bug_change.h"

namespace whittle::cli {
namespace {

std::unique_ptr<Oracle> makeOracle(const Options& options, Property property, Console& console) {
  if (!options.cluster.usesWorkers()) {
    return std::make_unique<LocalOracle>(std::move(property), options.jobs, TimeLimit(options.timeout));
  }
  const cluster::Notices notices{.note = [&console](const std::string& line) { console.note(line); },
                                 .warn = [&console](const std::string& line) { console.warn(line); }};
  return std::make_unique<cluster::ClusterOracle>(property, options.script, options.jobs, options.timeout,
                                                  options.cluster, notices);
}

/// The result is saved by now, so a fault in the user's rules is no reason to fail.
void warnIfBugHasChanged(const BugWatch& watch, const Options& options, Console& console) try {
  if (!watch.hasOutput()) return;
  const std::string warning = watch.warning(readTriageRules(options.triage.ruleFiles));
  if (!warning.empty()) console.warn(warning);
} catch (const InputError& error) {
  console.warn("cannot tell whether the bug has changed: " + std::string(error.what()));
}

}  // namespace

ExitCode reduce(const Options& options, Console& console) {
  const RunPaths paths = planPaths(options);
  return exitCodeOf(reduceAt(options, paths, console, [&](const OracleTotals& totals) {
    return std::make_unique<Reporter>(options, paths, totals, console);
  }));
}

RunEnd reduceAt(Options options, const RunPaths& paths, Console& console, const ReporterMaker& makeReporter,
                bool holdsSignature) {
  Property property = propertyOf(options, paths);
  InterruptScope::holdSignals();
  const std::unique_ptr<Oracle> owned = makeOracle(options, std::move(property), console);
  BugWatch oracle(*owned);
  const InterruptScope interrupts(oracle);
  // A log may lie in the folder of the results.
  std::error_code foundLater;
  fs::create_directories(paths.stateFile.parent_path(), foundLater);
  const std::unique_ptr<Reporter> reporter = makeReporter(oracle.totals());
  options.strategy.onList = reporter->listLogger();
  const RunEnd end = reduceOnDisk(options, paths, oracle, *reporter);
  if (exitCodeOf(end) == kDone && !holdsSignature) warnIfBugHasChanged(oracle, options, console);
  return end;
}

ExitCode exitCodeOf(RunEnd end) {
  return end == RunEnd::Interrupted ? kInterrupted : end == RunEnd::Failed ? kRunFailed : kDone;
}

}  // namespace whittle::cli

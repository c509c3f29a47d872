#pragma once

#include "oracle/oracle.h"
#include "run/observer.h"
#include "run/options.h"
#include "store/run_paths.h"

namespace whittle::inline run {

/// A reduction of files on disk, with its checks, results and resume state.
/// Throws InputError, NotInteresting or Interrupted if it ends before a result is saved.
RunEnd reduceOnDisk(const RunOptions& options, const RunPaths& paths, Oracle& oracle, Observer& observer);

}  // namespace whittle::inline run

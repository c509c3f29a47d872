#pragma once

#include "oracle/oracle.h"
#include "run/observer.h"
#include "run/options.h"

namespace whittle::inline run {

/// A reduction of files on disk, with its checks, results and resume state.
/// Throws InputError, NotInteresting or Interrupted if it ends before a result is saved.
RunEnd reduceOnDisk(const RunOptions& options, const Layout& layout, Oracle& oracle, Observer& observer);

}  // namespace whittle::inline run

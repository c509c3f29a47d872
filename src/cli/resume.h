#pragma once

#include "cli/journal.h"
#include "cli/results.h"

namespace whittle::cli {

/// Where a run starts from.
struct StartingPoint {
  Fingerprint fingerprint;
  bool resumed = false;       // the workspace holds a saved result, not the input
  bool journalHolds = false;  // `outcomes` come from the journal, which goes on
  OutcomeCache outcomes;
};

/// Under `--resume`, loads the saved result into `workspace`, which holds the input.
/// Throws InputError if the saved state is of another input.
StartingPoint findStartingPoint(const Options& options, Workspace& workspace, Journal& journal,
                                const Results& results, Console& console);

}  // namespace whittle::cli

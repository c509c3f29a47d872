#pragma once

#include "run/journal.h"
#include "run/results.h"

namespace whittle {

/// Where a run starts from.
struct StartingPoint {
  Fingerprint fingerprint;
  bool resumed = false;        // the workspace holds a saved result, not the input
  bool journalHolds = false;   // `outcomes` come from the journal, which goes on
  bool isKnownToPass = false;  // they say that the saved result passed
  OutcomeCache outcomes;
  Habits habits;
};

/// Under `--resume`, loads the saved result into `workspace`, which holds the input.
/// Throws InputError if the saved state is of another input.
StartingPoint findStartingPoint(const RunOptions& options, const Layout& layout, Workspace& workspace,
                                Journal& journal, Results& results, Observer& observer);

}  // namespace whittle

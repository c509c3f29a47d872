#pragma once

#include "store/journal.h"
#include "store/results.h"

namespace whittle::inline store {

/// Where a run starts from.
struct StartingPoint {
  Fingerprint fingerprint;
  bool resumed = false;        // the workspace holds a saved result, not the input
  bool journalHolds = false;   // `outcomes` come from the journal, which goes on
  bool isKnownToPass = false;  // they say that the saved result passed
  OutcomeCache outcomes;
  TestTraits traits;
};

/// Under `--resume`, loads the saved result into `workspace`, which holds the input.
/// Throws InputError if the saved state is of another input.
StartingPoint findStartingPoint(const InputOptions& options, const Layout& layout, Workspace& workspace,
                                Journal& journal, Results& results, Messages& messages);

}  // namespace whittle::inline store

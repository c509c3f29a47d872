#pragma once

#include "store/journal.h"
#include "store/results.h"

namespace whittle::inline store {

/// Where a run starts from.
struct StartingPoint {
  bool resumed = false;        // the workspace holds a saved result, not the input
  bool journalHolds = false;   // `outcomes` come from the journal, which goes on
  bool isKnownToPass = false;  // they say that the saved result passed
  OutcomeCache outcomes;
  TestTraits traits;
};

Fingerprint fingerprintOf(const OutputOptions& options, const Layout& layout);

/// What the marks on the results stand for.
Digest jobOf(const Fingerprint& fingerprint);

/// Under `--resume`, loads the saved result into `workspace`, which holds the input.
/// Throws InputError if the saved state or result is of another input.
StartingPoint findStartingPoint(const OutputOptions& options, const RunPaths& paths,
                                const Fingerprint& fingerprint, Workspace& workspace, Journal& journal,
                                Results& results, Messages& messages);

}  // namespace whittle::inline store

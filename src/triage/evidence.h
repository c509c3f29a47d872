#pragma once

#include "triage/copy_runner.h"
#include "triage/user_tree.h"

namespace whittle::inline triage {

/// What the commands print for a Reproducer's files, with no path of the user's in it.
struct Evidence {
  std::optional<CopyRun> good;
  CopyRun failing;
  Strings versions;
  bool isOfResult = true;  // and not of the input, as after an interrupt
};

/// Runs the commands, a flaky one until it fails.
Evidence gatherEvidence(const Reproducer& reproducer, CopyRunner& runner, const UserTree& tree);

/// A line for each tool in the commands that says which version it is, and one for the system.
Strings toolVersions(const Reproducer& reproducer, CopyRunner& runner, const UserTree& tree);

}  // namespace whittle::inline triage

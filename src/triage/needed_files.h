#pragma once

#include "inputs/options.h"
#include "triage/surroundings.h"

namespace whittle::inline triage {

/// Leaves the reproducer only the files that its failure needs, and those in `kept`. Throws NotInteresting.
void keepNeededFiles(Reproducer& reproducer, const Surroundings& surroundings, CopyRunner& runner,
                     const std::vector<fs::path>& kept);

/// Marks the files that are reduced: the text files that the user or else the commands name, and those that
/// these need. A program is not reduced, and nor is what only it needs.
void chooseInputs(Reproducer& reproducer, const InputOptions& options, const UserTree& tree,
                  const TriageRules& rules);

/// Drops each file that is no input and no part of `kept`, if the failure shows without it.
void dropNeedlessFiles(Reproducer& reproducer, CopyRunner& runner, const std::vector<fs::path>& kept);

}  // namespace whittle::inline triage

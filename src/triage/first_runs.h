#pragma once

#include "oracle/test_options.h"
#include "triage/surroundings.h"

namespace whittle::inline triage {

/// Runs the commands until it is clear how they fail, and sets the reproducer's failure and limits.
/// Returns the runs that failed in that way. Throws NotInteresting, or InputError if a command cannot start.
std::vector<CopyRun> observeFailure(Reproducer& reproducer, Surroundings& surroundings, CopyRunner& runner,
                                    const TestOptions& options, const InputWords& words);

/// If the failure is a hang that keeps a process busy, lets the test go by that process's time.
void timeHangByProcessor(Reproducer& reproducer, CopyRunner& runner, const CopyRun& hang);

/// What the failure is, in one line.
std::string summaryOf(const Failure& failure);

}  // namespace whittle::inline triage

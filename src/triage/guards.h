#pragma once

#include "triage/copy_runner.h"

namespace whittle::inline triage {

/// If the good command runs a program of C or C++, adds the guards against undefined behaviour that are
/// installed, and tells whether it does. Throws NotInteresting if the input fails one.
bool chooseGuards(Reproducer& reproducer, CopyRunner& runner);

}  // namespace whittle::inline triage

#pragma once

#include "triage/copy_runner.h"

namespace whittle::inline triage {

/// If a C or C++ compiler is what fails, puts its preprocessed sources in place of the inputs, unless the
/// failure is lost by that.
void preprocess(Reproducer& reproducer, CopyRunner& runner);

}  // namespace whittle::inline triage

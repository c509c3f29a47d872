#pragma once

#include "triage/copy_runner.h"

namespace whittle::inline triage {

/// The words of a signature that are the input's to choose. Each is found by an experiment: it is renamed in
/// the inputs, and the command then fails in the same way, with the new name.
Strings findOwnNames(const Reproducer& reproducer, CopyRunner& runner, const Printed& failure,
                     const InputWords& words);

}  // namespace whittle::inline triage

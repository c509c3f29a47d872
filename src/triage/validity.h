#pragma once

#include "triage/copy_runner.h"

namespace whittle::inline triage {

/// Finds an installed program that accepts the inputs, and makes it the check. If the inputs are code and
/// none does, it admits no other kinds of error than those of `failure`.
void chooseChecker(Reproducer& reproducer, CopyRunner& runner, const Printed& failure);

/// Adds to a checker that accepts the inputs those of the flags with which it still does.
void addStrictFlags(Checker& checker, std::span<const std::string> flags, const Reproducer& reproducer,
                    CopyRunner& runner);

}  // namespace whittle::inline triage

#pragma once

#include "inputs/layout.h"

namespace whittle::inline inputs {

/// Opens the layout's roots up into its entries. The test and its dependencies join `deps` instead.
/// Throws InputError, also if nothing is left to edit.
void placeEntries(const InputOptions& options, Layout& layout);

}  // namespace whittle::inline inputs

#pragma once

#include "run/layout.h"

namespace whittle {

/// Opens the layout's roots up into its entries. The test and its dependencies join `deps` instead.
/// Throws InputError, also if nothing is left to edit.
void placeEntries(const RunOptions& options, Layout& layout);

}  // namespace whittle

#pragma once

#include <functional>

#include "inputs/layout.h"

namespace whittle::inline inputs {

struct EntryRules {
  std::function<bool(const fs::path&)> isLeftOut;  // gets a path with its folder's links resolved
  bool keepsLargeFiles = false;                    // tests copy them from where they lie
};

/// Opens the layout's roots up into its entries. The test and its dependencies join `deps` instead.
/// Throws InputError, also if nothing is left to edit.
void placeEntries(const InputOptions& options, const EntryRules& rules, Layout& layout);

}  // namespace whittle::inline inputs

#pragma once

#include "base/digest.h"
#include "inputs/workspace.h"

namespace whittle::inline inputs {

/// Whether `fits` takes any key that a run of this or an earlier release may have given these files.
bool hasKeyThat(const std::function<bool(const Digest&)>& fits, const Layout& layout, Workspace workspace);

}  // namespace whittle::inline inputs

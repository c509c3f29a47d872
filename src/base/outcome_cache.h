#pragma once

#include <unordered_map>

#include "base/digest.h"

namespace whittle::inline base {

/// By the digest of the text that was tested.
using OutcomeCache = std::unordered_map<Digest, bool, DigestHash>;

}  // namespace whittle::inline base

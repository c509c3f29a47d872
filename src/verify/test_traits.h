#pragma once

#include "oracle/property.h"
#include "verify/flakiness.h"

namespace whittle::inline verify {

/// What a run has found out about the user's test.
struct TestTraits {
  Handover handover = Handover::Name;
  Flakiness flakiness;
  std::optional<std::string> excerptOfPass;  // what its first run that passed has printed; not stored
};

}  // namespace whittle::inline verify

#pragma once

#include "oracle/property.h"
#include "verify/flakiness.h"

namespace whittle::inline verify {

/// What a run has found out about the user's test.
struct TestTraits {
  Handover handover = Handover::Name;
  Flakiness flakiness;

  bool areUsual() const { return handover == Handover::Name && !flakiness.isFlaky; }
};

}  // namespace whittle::inline verify

#pragma once

#include "oracle/property.h"
#include "run/flakiness.h"

namespace whittle {

/// What a run has found out about the user's test.
struct Habits {
  Handover handover = Handover::Name;
  Flakiness flakiness;

  bool areUsual() const { return handover == Handover::Name && !flakiness.isFlaky; }
};

}  // namespace whittle

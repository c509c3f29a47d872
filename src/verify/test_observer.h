#pragma once

#include <string_view>

#include "base/messages.h"
#include "verify/flakiness.h"

namespace whittle::inline verify {

/// Is told of the tests that no search has asked for. By itself it ignores all of it.
class TestObserver : public Messages {
 public:
  /// What the run is waiting for, outside the search.
  virtual void onActivity(std::string_view /*activity*/) {}
  /// One test has ended during the search, but for no step of its own: a repeat, or a retest.
  virtual void onExtraTest(std::string_view /*name*/) {}
  /// The test is flaky, and these are its rates as far as they are known.
  virtual void onFlakiness(const Flakiness& /*flakiness*/) {}
};

}  // namespace whittle::inline verify

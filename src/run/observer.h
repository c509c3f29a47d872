#pragma once

#include <string_view>

#include "run/flakiness.h"
#include "run/workspace.h"
#include "search/search.h"

namespace whittle {

enum class RunEnd { Finished, TestLimit, TimeLimit, Interrupted, Failed, SizeReached };

/// Is told what happens in a run, in this order. By itself it ignores all of it.
class Observer {
 public:
  virtual ~Observer() = default;

  // Messages for the user, at any time.
  virtual void note(std::string_view /*message*/) {}
  virtual void warn(std::string_view /*message*/) {}
  virtual void error(std::string_view /*message*/) {}

  /// The workspace stays valid until `onEnd` returns.
  virtual void onParsed(const Workspace& /*workspace*/) {}
  /// What the run is waiting for, outside the search.
  virtual void onActivity(std::string_view /*activity*/) {}
  /// Between steps, and about ten times a second during a wait.
  virtual void onPulse() {}
  /// The input has passed, and the first result is saved.
  virtual void onBegin(bool /*resumed*/) {}
  /// The workspace has the step's gain already.
  virtual void onStep(const Step& /*step*/) {}
  /// Work outside the search has ended, with all tests since the oracle counted `runsBefore`.
  virtual void onWork(std::string_view /*name*/, uint64_t /*runsBefore*/) {}
  /// One test has ended during the search, but for no step of its own: a repeat, or a second look.
  virtual void onExtraTest(std::string_view /*name*/) {}
  /// The test is flaky, and these are its rates as far as they are known.
  virtual void onFlakiness(const Flakiness& /*flakiness*/) {}
  virtual void onEnd(RunEnd /*end*/) {}
};

}  // namespace whittle

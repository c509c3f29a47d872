#pragma once

#include <string_view>

#include "inputs/workspace.h"
#include "search/search.h"
#include "verify/test_observer.h"

namespace whittle::inline run {

enum class RunEnd { Finished, TestLimit, TimeLimit, Interrupted, Failed, SizeReached };

/// Is told what happens in a run, in this order. By itself it ignores all of it.
class Observer : public TestObserver {
 public:
  /// The workspace stays valid until `onEnd` returns.
  virtual void onParsed(const Workspace& /*workspace*/) {}
  /// Between steps, and about ten times a second during a wait.
  virtual void onPulse() {}
  /// The input has passed, and the first result is saved.
  virtual void onBegin(bool /*resumed*/) {}
  /// The workspace has the step's gain already.
  virtual void onStep(const Step& /*step*/) {}
  /// Work outside the search has ended, with all tests since the oracle counted `runsBefore`.
  virtual void onWork(std::string_view /*name*/, uint64_t /*runsBefore*/) {}
  virtual void onEnd(RunEnd /*end*/) {}
};

}  // namespace whittle::inline run

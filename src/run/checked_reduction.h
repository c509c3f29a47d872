#pragma once

#include "run/checkpoints.h"
#include "run/reduction.h"
#include "verify/direct_tester.h"
#include "verify/retesting_oracle.h"

namespace whittle::inline run {

/// Reduces with a test that cannot be taken at its word. It ends only with a result that has held up to
/// a second look; from one that does not, it goes back to the last file that does, and searches on.
class CheckedReduction final : private Store {
 public:
  CheckedReduction(const RunOptions& options, const DirectTester& tester, Workspace& workspace, Store& store,
                   Observer& observer)
      : options_(options), tester_(tester), workspace_(workspace), store_(store), observer_(observer) {}

  /// The workspace comes from `input`, if that is not null, by an earlier run. One that `isInDoubt` has
  /// just failed the test. Throws Interrupted, and std::runtime_error if no verdict can be trusted.
  RunEnd run(OutcomeCache& outcomes, const Workspace* input, bool isInDoubt);
  void adopt(Workspace gain) { reduction_.adopt(std::move(gain)); }
  void readErrorsWith(ErrorReader errors) { reduction_.readErrorsWith(std::move(errors)); }

 private:
  void saveGain(const Workspace& before, const Workspace& after) override;
  void saveOutcome(const Digest& key, const Verdict& verdict) override { store_.saveOutcome(key, verdict); }
  void saveOtherBug(const TestFiles& candidate) override { store_.saveOtherBug(candidate); }

  /// Nothing if a second look has ended it.
  std::optional<RunEnd> search(OutcomeCache& outcomes);
  /// Adopts the first candidate that stalled and passes with more time, if there is one.
  bool retryStalled();
  bool resultHolds(RunEnd end);
  void recover();
  void measureInput();
  void replaceWorkspace(Workspace workspace);
  /// Does `work`, and reports its tests under `name`.
  bool account(std::string_view name, std::string_view activity, const std::function<bool()>& work);

  const RunOptions& options_;
  const DirectTester& tester_;
  Workspace& workspace_;
  Store& store_;
  Observer& observer_;
  Flakiness& flakiness_ = tester_.traits.flakiness;
  RetestingOracle retesting_{options_, tester_.oracle, tester_.traits, observer_};
  Reduction reduction_{options_, workspace_, retesting_, *this, observer_};
  Checkpoints checkpoints_;
  uint64_t testsLeft_ = UINT64_MAX;
  uint64_t looksLeft_ = UINT64_MAX;
  uint64_t looksTaken_ = 0;
  uint64_t recoveries_ = 0;
};

}  // namespace whittle::inline run

#pragma once

#include <deque>
#include <map>

#include "oracle/delta_store.h"
#include "verify/repeated_test.h"
#include "verify/test_observer.h"
#include "verify/test_traits.h"

namespace whittle::inline verify {

/// Thrown where the best file, which passed before, fails a second look.
struct Contradiction {};

/// The oracle as the search sees it: one outcome for each candidate, however many runs that takes.
/// Between the candidates, at ever longer intervals, it takes a second look at the best file.
class RetestingOracle final : public Oracle {
 public:
  /// The first look comes after so many candidates, and each later one after twice as many as the last.
  static constexpr uint64_t kFirstLook = 32;

  RetestingOracle(const InputOptions& options, Oracle& oracle, TestTraits& traits, TestObserver& observer)
      : options_(options), oracle_(oracle), traits_(traits), observer_(observer) {}

  unsigned slots() const override { return oracle_.slots(); }
  bool isCrowded() const override { return oracle_.isCrowded(); }
  const OracleTotals& totals() const override { return oracle_.totals(); }
  void start(uint64_t id, const TestFiles& files, const Terms& terms) override;
  void cancel(uint64_t id) override;
  /// Throws Contradiction.
  std::optional<Outcome> wait(std::chrono::milliseconds patience) override;
  void shutDown() noexcept override { oracle_.shutDown(); }

  /// For a search from these files, which may take at most `mostLooks` second looks.
  void begin(TestFiles start, uint64_t mostLooks);
  void noteGain(TestFiles best);
  /// Ends a look that is under way, and returns how many the search has taken.
  uint64_t end();
  /// Takes the smallest candidate that stalled, among those smaller than the best file.
  std::optional<TestFiles> takeStalled();

 private:
  struct Case {
    StoredFiles files;
    Terms terms;
    RepeatedTest repeats;
  };

  void open(uint64_t id, TestFiles files, Terms terms, Decision decision);
  void launchWaiting();
  void noteStalled(TestFiles files);

  const InputOptions& options_;
  Oracle& oracle_;
  TestTraits& traits_;
  TestObserver& observer_;
  DeltaStore deltas_{oracle_.slots()};
  std::map<uint64_t, Case> cases_;
  std::deque<uint64_t> waiting_;  // the cases that have no run under way
  std::optional<TestFiles> unconfirmedBest_;
  uint64_t verdicts_ = 0;
  uint64_t nextLook_ = kFirstLook;
  uint64_t looks_ = 0;
  uint64_t mostLooks_ = 0;
  std::multimap<uint64_t, TestFiles> stalled_;  // by size
};

}  // namespace whittle::inline verify

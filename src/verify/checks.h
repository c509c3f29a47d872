#pragma once

#include <stdexcept>

#include "verify/direct_tester.h"
#include "verify/test_observer.h"

namespace whittle::inline verify {

/// The message says why, and how to try it by hand.
class NotInteresting : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The tests before the search, which learn a script's traits and catch the usual mistakes in it.
class Checks {
 public:
  Checks(const DirectTester& tester, const Layout& layout, TestObserver& observer)
      : options_(tester.options),
        traits_(tester.traits),
        tester_(tester),
        layout_(layout),
        observer_(observer) {}

  /// Tests an input twice and a saved result once, and more often if that fails. Throws NotInteresting.
  void checkStart(const Workspace& workspace, bool resumed) const;
  /// Tests with all files empty, and warns if that is interesting. Given a `refusal`, it throws
  /// InputError with that instead.
  bool acceptsEmptyFiles(const Workspace& workspace, const std::string& refusal) const;

 private:
  /// The other ways in which the test may want its input.
  std::vector<Handover> otherHandovers() const;
  /// For files that have only failed so far. Returns the runs under the handover that it settles on.
  TestRuns tryAgain(const TestFiles& files, TestRuns failed) const;
  void announceHandover() const;
  void becomeFlaky(const Workspace& input, const RunCount& withBug) const;

  const InputOptions& options_;
  TestTraits& traits_;
  const DirectTester& tester_;
  const Layout& layout_;
  TestObserver& observer_;
};

/// Tells the user what a slow first test is waiting for. Call `look` now and then.
class SlowStartWatch {
 public:
  SlowStartWatch(const InputOptions& options, const Oracle& oracle, TestObserver& observer)
      : options_(options), oracle_(oracle), observer_(observer) {}

  void look();

 private:
  static constexpr double kFirstNoteSeconds = 3;

  const InputOptions& options_;
  const Oracle& oracle_;
  TestObserver& observer_;
  std::optional<Clock::time_point> started_;
  double nextNoteSeconds_ = kFirstNoteSeconds;
};

}  // namespace whittle::inline verify

#pragma once

#include <stdexcept>

#include "run/observer.h"
#include "run/prober.h"

namespace whittle {

/// The message says why, and how to try it by hand.
class NotInteresting : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The tests before the search, which learn a script's habits and catch the usual mistakes in it.
class Checks {
 public:
  Checks(const Prober& prober, const Layout& layout, Observer& observer)
      : options_(prober.options),
        habits_(prober.habits),
        prober_(prober),
        layout_(layout),
        observer_(observer) {}

  /// Tests an input twice and a saved result once, and more often if that fails. Throws NotInteresting.
  void checkStart(const Workspace& workspace, bool resumed) const;
  /// Tests with all files empty, and warns if that is interesting. In place, it throws InputError instead.
  bool acceptsEmptyFiles(const Workspace& workspace) const;

 private:
  /// The other ways in which the test may want its input.
  std::vector<Handover> otherHandovers() const;
  /// For files that have only failed so far. Returns the runs under the handover that it settles on.
  Probe tryAgain(const TestFiles& files, Probe failed) const;
  void announceHandover() const;
  void becomeFlaky(const Workspace& input, const RunCount& withBug) const;

  const RunOptions& options_;
  Habits& habits_;
  const Prober& prober_;
  const Layout& layout_;
  Observer& observer_;
};

/// Tells the user what a slow first test is waiting for. Call `look` now and then.
class SlowStartWatch {
 public:
  SlowStartWatch(const RunOptions& options, const Oracle& oracle, Observer& observer)
      : options_(options), oracle_(oracle), observer_(observer) {}

  void look();

 private:
  static constexpr double kFirstNoteSeconds = 3;

  const RunOptions& options_;
  const Oracle& oracle_;
  Observer& observer_;
  std::optional<Clock::time_point> started_;
  double nextNoteSeconds_ = kFirstNoteSeconds;
};

}  // namespace whittle

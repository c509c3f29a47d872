#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "oracle/oracle.h"
#include "run/observer.h"
#include "search/search.h"
#include "store/run_paths.h"

namespace whittle::inline report {

struct PassTally {
  std::string name;
  int64_t tests = 0;
  int64_t invalid = 0;  // of those, as far as is known
  int64_t cacheHits = 0;
  int64_t gains = 0;
  int64_t tokensRemoved = 0;
  int64_t bytesRemoved = 0;
  double secondsInTests = 0;
  double secondsOutsideTests = 0;
};

struct SizeSample {
  double seconds = 0;
  uint64_t tests = 0;
  Amount amount;
};

/// The figures of one run.
class Statistics {
 public:
  explicit Statistics(const OracleTotals& oracle) : oracle_(oracle) {}

  /// Charges the time since the last call to parsing, and starts the sizes from `amount`.
  void noteParsed(Amount amount);
  /// Charges the time since the last call to the step's pass. `amount` is of all files after it.
  void noteStep(const Step& step, Amount amount);
  /// The same for work outside the search, with all the tests started since `runsBefore`.
  void noteWork(std::string_view name, uint64_t runsBefore, Amount amount);
  void noteExtraTest(std::string_view name) { ++tallyOf(name).tests; }
  void noteFlakiness(const Flakiness& flakiness) { flakiness_ = flakiness; }
  void finish(RunEnd end);

  const OracleTotals& oracle() const { return oracle_; }
  bool isRunning() const { return !finished_; }
  RunEnd end() const { return end_; }
  const Flakiness& flakiness() const { return flakiness_; }
  double seconds() const { return secondsBetween(start_, finished_.value_or(Clock::now())); }
  double secondsParsing() const { return secondsParsing_; }
  double secondsOutsideTests() const;
  int64_t cacheHits() const;
  /// Those of no pass: run ahead and never needed, or cut short.
  int64_t testsNotNeeded() const;
  /// The candidates that needed a test.
  const RunCount& candidates() const { return candidates_; }
  /// In the order of their first steps.
  const std::vector<PassTally>& passes() const { return passes_; }
  /// The start, then each gain or setback. Empty until the input is parsed.
  const std::vector<SizeSample>& sizes() const { return sizes_; }

 private:
  PassTally& tallyOf(std::string_view pass);
  PassTally& charge(std::string_view pass);
  void noteGain(PassTally& tally, Amount amount);

  const OracleTotals& oracle_;
  Clock::time_point start_ = Clock::now();
  std::optional<Clock::time_point> finished_;
  RunEnd end_ = RunEnd::Failed;
  double secondsCharged_ = 0;
  double busySecondsCharged_ = 0;
  double secondsParsing_ = 0;
  RunCount candidates_;
  Flakiness flakiness_;
  std::vector<PassTally> passes_;
  std::vector<SizeSample> sizes_;
};

/// `finished`, `max-tests`, `max-time`, `interrupted`, `failed` or `stop-at`.
std::string_view nameOf(RunEnd end);

/// `Done`, `Stopped at --max-tests` and so on.
std::string_view closingWords(RunEnd end);

/// Such as `; 3 timed out`, for each limit that tests have hit.
std::string limitsHit(const OracleTotals& tests);

/// `crash.c`, or `main.c and 2 more`.
std::string nameOfInputs(const Layout& layout);

/// For `--stats`.
std::string statsJson(const Statistics& statistics, const Workspace& workspace, const RunPaths& paths,
                      bool resumed);

/// For `--report`.
std::string htmlReport(const Statistics& statistics, const Workspace& workspace, const RunPaths& paths,
                       std::string_view command);

/// How often the page of a run under way is written, and reloads itself.
constexpr int kReportSeconds = 2;

}  // namespace whittle::inline report

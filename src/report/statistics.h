#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "oracle/oracle.h"
#include "run/observer.h"
#include "search/search.h"

namespace whittle {

struct PassTally {
  std::string name;
  int64_t tests = 0;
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
  void finish(RunEnd end);

  const OracleTotals& oracle() const { return oracle_; }
  RunEnd end() const { return end_; }
  double seconds() const { return secondsBetween(start_, finished_.value_or(Clock::now())); }
  double secondsParsing() const { return secondsParsing_; }
  double secondsOutsideTests() const;
  int64_t cacheHits() const;
  /// In the order of their first steps.
  const std::vector<PassTally>& passes() const { return passes_; }
  /// The start, then each gain. Empty until the input is parsed.
  const std::vector<SizeSample>& sizes() const { return sizes_; }

 private:
  PassTally& charge(std::string_view pass);
  void noteGain(PassTally& tally, Amount amount);

  const OracleTotals& oracle_;
  Clock::time_point start_ = Clock::now();
  std::optional<Clock::time_point> finished_;
  RunEnd end_ = RunEnd::Failed;
  double secondsCharged_ = 0;
  double busySecondsCharged_ = 0;
  double secondsParsing_ = 0;
  std::vector<PassTally> passes_;
  std::vector<SizeSample> sizes_;
};

/// `finished`, `max-tests`, `max-time`, `interrupted` or `failed`.
std::string_view nameOf(RunEnd end);

/// For `--stats`.
std::string statsJson(const Statistics& statistics, const Workspace& workspace, bool resumed);

/// For `--report`.
std::string htmlReport(const Statistics& statistics, const Workspace& workspace);

}  // namespace whittle

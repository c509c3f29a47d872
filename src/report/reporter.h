#pragma once

#include "report/logs.h"
#include "report/progress.h"
#include "store/log_file.h"

namespace whittle::inline report {

/// Turns a run's events into all that the user asked to see: progress, the summary, logs and reports.
class Reporter : public Observer {
 public:
  /// Throws InputError if an output cannot be written.
  Reporter(const ReportOptions& options, const RunPaths& paths, const OracleTotals& totals, Console& console);

  /// For `StrategyOptions::onList`; null if lists are not logged.
  std::function<void(const ListOutcome&)> listLogger();

  void note(std::string_view message) override { console_.note(message); }
  void warn(std::string_view message) override { console_.warn(message); }
  void error(std::string_view message) override { console_.error(message); }
  void onParsed(const Workspace& workspace) override;
  void onActivity(std::string_view activity) override { progress_.setActivity(activity); }
  void onPulse() override;
  void onBegin(bool resumed) override;
  void onStep(const Step& step) override;
  void onWork(std::string_view name, uint64_t runsBefore) override;
  void onExtraTest(std::string_view name) override { statistics_.noteExtraTest(name); }
  void onFlakiness(const Flakiness& flakiness) override { statistics_.noteFlakiness(flakiness); }
  void onEnd(RunEnd end) override;

 private:
  const RunPaths& paths_;
  Console& console_;
  Statistics statistics_;
  Progress progress_{console_, statistics_, paths_};
  Outputs outputs_{*this};
  LogFile stats_;
  LogFile report_;
  LogFile trace_;
  LogFile listLog_;
  std::string commandLine_;
  std::optional<double> reportDue_;  // in seconds of the run, once it has begun
  const Workspace* workspace_ = nullptr;
  bool resumed_ = false;
  uint64_t steps_ = 0;
};

}  // namespace whittle::inline report

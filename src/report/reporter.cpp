#include "report/reporter.h"

namespace whittle {

Reporter::Reporter(const ReportOptions& options, const Layout& layout, const OracleTotals& totals,
                   Console& console)
    : layout_(layout),
      console_(console),
      statistics_(totals),
      stats_(options.statsFile),
      report_(options.reportFile),
      trace_(options.traceFile),
      listLog_(options.listLog) {}

std::function<void(const ListOutcome&)> Reporter::listLogger() {
  if (!listLog_.isWanted()) return nullptr;
  return [this](const ListOutcome& list) { listLog_.write(listLine(list)); };
}

void Reporter::onParsed(const Workspace& workspace) {
  workspace_ = &workspace;
  statistics_.noteParsed(workspace.amount());
}

void Reporter::onBegin(bool resumed) {
  resumed_ = resumed;
  trace_.write("");
  listLog_.write("");
}

void Reporter::onStep(const Step& step) {
  statistics_.noteStep(step, workspace_->amount());
  progress_.setActivity(step.pass);
  if (step.interesting) progress_.noteGain(step);
  if (trace_.isWanted()) trace_.write(traceLine(++steps_, step));
}

void Reporter::onWork(std::string_view name, uint64_t runsBefore) {
  statistics_.noteWork(name, runsBefore, workspace_->amount());
}

void Reporter::onEnd(RunEnd end) {
  statistics_.finish(end);
  progress_.summarize(layout_, *workspace_);
  if (stats_.isWanted()) stats_.write(statsJson(statistics_, *workspace_, resumed_));
  if (report_.isWanted()) report_.write(htmlReport(statistics_, *workspace_));
}

}  // namespace whittle

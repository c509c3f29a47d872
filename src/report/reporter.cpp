#include "report/reporter.h"

namespace whittle::inline report {

Reporter::Reporter(const ReportOptions& options, const RunPaths& paths, const OracleTotals& totals,
                   Console& console)
    : paths_(paths),
      console_(console),
      statistics_(totals),
      stats_(options.statsFile, outputs_),
      report_(options.reportFile, outputs_),
      trace_(options.traceFile, outputs_),
      listLog_(options.listLog, outputs_),
      commandLine_(options.commandLine) {}

std::function<void(const ListOutcome&)> Reporter::listLogger() {
  if (!listLog_.isWanted()) return nullptr;
  return [this](const ListOutcome& list) { listLog_.write(listLine(list)); };
}

void Reporter::onParsed(const Workspace& workspace) {
  workspace_ = &workspace;
  statistics_.noteParsed(workspace.amount());
}

void Reporter::onPulse() {
  if (workspace_ == nullptr) return;
  progress_.refresh(*workspace_);
  if (!reportDue_ || statistics_.seconds() < *reportDue_) return;
  report_.tryToReplace(htmlReport(statistics_, *workspace_, paths_, commandLine_));
  reportDue_ = statistics_.seconds() + kReportSeconds;
}

void Reporter::onBegin(bool resumed) {
  if (report_.isWanted()) reportDue_ = 0;
  resumed_ = resumed;
  trace_.write("");
  listLog_.write("");
}

void Reporter::onStep(const Step& step) {
  statistics_.noteStep(step, workspace_->amount());
  progress_.setActivity(step.pass);
  if (step.gained) progress_.noteGain(step);
  if (trace_.isWanted()) trace_.write(traceLine(++steps_, step));
}

void Reporter::onWork(std::string_view name, uint64_t runsBefore) {
  statistics_.noteWork(name, runsBefore, workspace_->amount());
}

void Reporter::onEnd(RunEnd end) {
  statistics_.finish(end);
  progress_.summarize(*workspace_);
  if (stats_.isWanted()) stats_.write(statsJson(statistics_, *workspace_, paths_, resumed_));
  if (!report_.isWanted()) return;
  const std::string page = htmlReport(statistics_, *workspace_, paths_, commandLine_);
  if (!report_.tryToReplace(page)) report_.write(page);
}

}  // namespace whittle::inline report

#include "cli/bug_report.h"

#include <iostream>

#include "base/error.h"
#include "base/wording.h"
#include "cli/reduce.h"
#include "oracle/scratch.h"
#include "triage/report_folder.h"
#include "triage/scripts.h"

namespace whittle::cli {
namespace {

class ConsoleMessages final : public Messages {
 public:
  explicit ConsoleMessages(Console& console) : console_(console) {}

  void note(std::string_view message) override { console_.note(message); }
  void warn(std::string_view message) override { console_.warn(message); }
  void error(std::string_view message) override { console_.error(message); }

 private:
  Console& console_;
};

/// Keeps the report's folder whole from the first result on, so that a run can be stopped at any time.
class FolderKeepingReporter final : public Reporter {
 public:
  FolderKeepingReporter(const Options& options, const RunPaths& paths, const OracleTotals& totals,
                        Console& console, Triage& triage, ReportFolder& folder)
      : Reporter(options, paths, totals, console), triage_(triage), folder_(folder) {}

  void onParsed(const Workspace& workspace) override {
    Reporter::onParsed(workspace);
    best_ = &workspace;
  }
  void onBegin(bool resumed) override {
    Reporter::onBegin(resumed);
    folder_.writeOtherFiles(triage_.reproducer());
    folder_.write(triage_.documents());
  }
  void onEnd(RunEnd end) override {
    triage_.adopt(best_->files);
    if (exitCodeOf(end) != kDone) folder_.write(triage_.documents());
    Reporter::onEnd(end);
  }

 private:
  Triage& triage_;
  ReportFolder& folder_;
  const Workspace* best_ = nullptr;
};

/// Those of a plain reduction, with the test that triage has written, of its files in `stage`.
Options optionsOfSearch(Options options, const Triage& triage, const fs::path& stage) {
  const Reproducer& reproducer = triage.reproducer();
  const auto asCommand = [](const std::string& code) { return replacedAll(code, "{}", "{{}}"); };
  writeTestFiles(stage, reproducer.testFiles());
  options.command = asCommand(testScript(reproducer, triage.rules(), false));
  options.shell = TestOptions().shell;
  options.handover = Handover::Name;
  options.expected = {};
  options.only.clear();
  options.excluded.clear();
  options.inputs.clear();
  options.deps.clear();
  for (const std::string& name : reproducer.names(true)) options.inputs.push_back(stage / name);
  for (const std::string& name : reproducer.names(false)) options.deps.push_back(stage / name);
  const std::string check = checkScript(reproducer, triage.rules());
  options.check = check.empty() ? "" : asCommand(folderSetup(reproducer) + check);
  // The script keeps the time of a hang itself, and may run more than one command.
  if (reproducer.failure.hangSeconds > 0 || reproducer.good) options.timeout.reset();
  return options;
}

/// All names start at `stage`, and the search may delete an input that no command names.
RunPaths pathsOfSearch(const Options& options, const Reproducer& reproducer, const fs::path& stage) {
  RunPaths paths = planPaths(options);
  const std::set<fs::path> named = reproducer.namedPaths();
  paths.base = stage;
  paths.results.clear();
  for (Place& root : paths.roots) {
    root.name = root.source.lexically_relative(stage);
    paths.results[root.name] = resolved(options.outputFolder) / root.name;
  }
  for (Entry& entry : paths.entries) {
    entry.place.name = entry.place.source.lexically_relative(stage);
    entry.stays = paths.entries.size() == 1 || named.contains(reproducer.root / entry.place.name);
  }
  for (TestFile& dep : paths.deps) dep.name = dep.copyOf.lexically_relative(stage);
  paths.stateFile = resolved(options.outputFolder) / ".report.whittle-state";
  return paths;
}

}  // namespace

ExitCode makeBugReport(const Options& options, Console& console) {
  ConsoleMessages messages(console);
  ReportFolder folder(options.outputFolder, options.triage, options.inputs, messages);
  std::vector<fs::path> outputs = options.otherOutputs;
  outputs.push_back(options.outputFolder);
  Triage triage(options.triage, options, outputs, messages);
  folder.refuseClashes(triage.reproducer(), options.otherOutputs);

  const Scratch stage;
  const Options search = optionsOfSearch(options, triage, stage.path());
  const RunPaths paths = pathsOfSearch(search, triage.reproducer(), stage.path());
  const auto makeReporter = [&](const OracleTotals& totals) {
    return std::make_unique<FolderKeepingReporter>(search, paths, totals, console, triage, folder);
  };
  const RunEnd end =
      reduceAt(search, paths, console, makeReporter, triage.reproducer().failure.signature.has_value());
  if (exitCodeOf(end) == kDone) {
    const Reproducer reduced = triage.reproducer();
    triage.finish(end == RunEnd::Finished);
    folder.write(triage.documents());
    folder.removeDroppedInputs(reduced, triage.reproducer());
  }
  if (options.verbosity != Verbosity::Quiet) {
    const fs::path report = resolved(options.outputFolder);
    std::cout << "\nReport: " << printable(shownPath(report / kReportName)) << "\nTo see the failure: sh "
              << printable(shellQuoted(shownPath(report / kReproScriptName))) << "\n";
  }
  return exitCodeOf(end);
}

}  // namespace whittle::cli

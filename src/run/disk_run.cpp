#include "run/disk_run.h"

#include <algorithm>

#include "run/checks.h"
#include "run/formatter.h"
#include "run/interrupts.h"
#include "run/language_choice.h"
#include "run/parsing.h"
#include "run/reduction.h"
#include "run/resume.h"

namespace whittle {
namespace {

/// Stands among the passes for the tests of the input, the empty file and the result.
constexpr std::string_view kChecks = "checks";

class DiskRun final : private Store {
 public:
  DiskRun(const RunOptions& options, const Layout& layout, Oracle& oracle, Observer& observer)
      : options_(options), layout_(layout), oracle_(oracle), observer_(observer) {}

  RunEnd run() {
    prepare();
    RunEnd end = RunEnd::Failed;
    try {
      checkEmptyFiles();
      const RunEnd searchEnd = reduction_.run(start_.outcomes, testsLeft());
      finishResult();
      end = searchEnd;
    } catch (const Interrupted&) {
      end = RunEnd::Interrupted;
    } catch (const std::runtime_error& error) {
      observer_.error(error.what());
    } catch (const std::bad_alloc&) {
      observer_.error("out of memory");
    }
    oracle_.shutDown();
    if (end == RunEnd::Finished) journal_.discard();
    results_.dropNeedlessBackups();
    observer_.onEnd(end);
    return end;
  }

 private:
  void saveGain(const Workspace& before, const Workspace& after) override {
    results_.saveGain(before, after);
  }
  void saveOutcome(const Digest& key, bool interesting) override { journal_.record(key, interesting); }
  void saveOtherBug(const TestFiles& candidate) override { results_.saveOtherBug(candidate); }

  /// Up to the first saved result.
  void prepare() {
    for (WorkFile& file : workspace_.files) {
      file.language = languages_.forFile(file.place.source, decodeText(*file.bytes).text);
    }
    start_ = findStartingPoint(options_, layout_, workspace_, journal_, results_, observer_);
    measureFiles(workspace_, start_.resumed ? &Place::result : &Place::source, observer_);
    observer_.onParsed(workspace_);

    observer_.onActivity("checking the input");
    chooseTestFolder();
    checks_.checkStart(workspace_, start_.resumed);
    observer_.onWork(kChecks, 0);

    results_.begin(workspace_, start_.resumed);
    if (!start_.journalHolds) journal_.restart(start_.fingerprint);
    remember(keyOf(workspace_), true);
    observer_.onBegin(start_.resumed);
  }

  /// `--max-tests` counts the checks so far, and that of the result.
  uint64_t testsLeft() const {
    if (!options_.maxTests) return UINT64_MAX;
    return *options_.maxTests - std::min(*options_.maxTests, oracle_.totals().runs + 1);
  }

  /// A test of `.` may call a file `main.c`, or `project/main.c` as for any other folder.
  void chooseTestFolder() {
    if (!layout_.isCurrentFolder || options_.command.find("{}") != std::string::npos) return;
    const auto passes = [&](const Workspace& files) {
      return checks_.runOnce(files.testFiles()).interesting;
    };
    const Workspace fromAbove = workspace_;
    workspace_.testedFrom = layout_.roots[0].name;
    // A test may also pass because it does not find its files.
    const bool worksInside = passes(workspace_) && !passes(workspace_.emptied());
    if (!worksInside && passes(fromAbove)) workspace_.testedFrom.clear();
  }

  void remember(const Digest& key, bool interesting) {
    start_.outcomes[key] = interesting;
    journal_.record(key, interesting);
  }

  void checkEmptyFiles() {
    const auto isEmpty = [](const WorkFile& file) { return *file.bytes == file.form.encode(""); };
    if (start_.resumed || std::ranges::all_of(workspace_.files, isEmpty)) return;
    const uint64_t runsBefore = oracle_.totals().runs;
    const bool accepted = checks_.acceptsEmptyFiles(workspace_);
    if (!workspace_.isProject && (!accepted || options_.confirmations == 1)) {
      remember(keyOf(workspace_.emptied()), accepted);
    }
    observer_.onWork(kChecks, runsBefore);
  }

  void finishResult() {
    observer_.onActivity("checking the result");
    const uint64_t runsBefore = oracle_.totals().runs;
    checks_.checkResult(workspace_);
    observer_.onWork(kChecks, runsBefore);
    if (!options_.callFormatter || options_.formatCommand.empty()) return;
    for (size_t index = 0; index < workspace_.files.size(); ++index) {
      const uint64_t runsUnformatted = oracle_.totals().runs;
      if (std::optional<std::string> bytes = formatted(workspace_, index, checks_)) {
        Workspace gain = workspace_;
        gain.files[index].setBytes(std::move(*bytes));
        reduction_.adopt(std::move(gain));
        remember(keyOf(workspace_), true);
      }
      observer_.onWork("formatter", runsUnformatted);
    }
  }

  const RunOptions& options_;
  const Layout& layout_;
  Oracle& oracle_;
  Observer& observer_;
  Checks checks_{options_, layout_, oracle_, observer_, [this] {
                   observer_.onPulse();
                   return true;
                 }};
  LanguageChoice languages_{options_, [this](const std::string& line) { observer_.note(line); }};
  Workspace workspace_{layout_};
  Journal journal_{layout_.stateFile};
  Results results_{options_, layout_, observer_};
  Reduction reduction_{options_, workspace_, oracle_, *this, observer_};
  StartingPoint start_;
};

}  // namespace

RunEnd reduceOnDisk(const RunOptions& options, const Layout& layout, Oracle& oracle, Observer& observer) {
  return DiskRun(options, layout, oracle, observer).run();
}

}  // namespace whittle

#include "run/disk_run.h"

#include <algorithm>

#include "base/wording.h"
#include "inputs/language_choice.h"
#include "inputs/parsing.h"
#include "oracle/interrupts.h"
#include "oracle/scratch.h"
#include "run/build_products.h"
#include "run/checked_reduction.h"
#include "run/formatter.h"
#include "run/heap.h"
#include "store/resume.h"
#include "verify/checks.h"

namespace whittle::inline run {
namespace {

class DiskRun final : private Store {
 public:
  DiskRun(const RunOptions& options, const RunPaths& paths, Oracle& oracle, Observer& observer)
      : options_(options), paths_(paths), oracle_(oracle), observer_(observer) {}

  RunEnd run() {
    prepare();
    RunEnd end = RunEnd::Failed;
    try {
      dropBuildProducts();
      const RunEnd searchEnd = reduction_.run(start_.outcomes, input_ ? &*input_ : nullptr, isInDoubt_);
      formatResult();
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
    fitHeapTo(after.amount().bytes);
    if (traits_.flakiness.isFlaky) journal_.record(traits_);
  }
  void saveOutcome(const Digest& key, const Verdict& verdict) override { journal_.record(key, verdict); }
  void saveOtherBug(const TestFiles& candidate) override { results_.saveOtherBug(candidate); }

  void forgetOutcomes() override {
    start_.outcomes.clear();
    journal_.restart(fingerprint_, traits_);
    remember(keyOf(workspace_), true);
  }

  /// Up to the first saved result.
  void prepare() {
    fitHeapTo(workspace_.amount().bytes);
    for (WorkFile& file : workspace_.files) {
      file.language = languages_.forFile(file.place.source, decodeText(*file.bytes).text);
    }
    input_ = workspace_;
    start_ = findStartingPoint(options_, paths_, fingerprint_, workspace_, journal_, results_, observer_);
    if (!start_.resumed || options_.inPlace) input_.reset();
    traits_ = start_.traits;
    traits_.handover = options_.handover.value_or(traits_.handover);
    measureFiles(workspace_, observer_);
    observer_.onParsed(workspace_);

    for (const fs::path& link : paths_.openLinks) {
      observer_.warn(
          shownPath(link) +
          " leads to a place that is not copied for each test, so the test must not write through it");
    }
    observer_.onActivity("checking the input");
    chooseTestFolder();
    if (input_) input_->testedFrom = workspace_.testedFrom;
    checkStart();
    reduction_.readErrorsWith({workspace_, traits_.excerptOfPass.value_or("")});
    const std::optional<bool> acceptsEmpty = checkEmptyFiles();
    if (traits_.flakiness.isFlaky) observer_.onFlakiness(traits_.flakiness);
    observer_.onWork(kChecks, 0);

    results_.begin(workspace_, start_.resumed);
    if (start_.journalHolds && traits_.handover == start_.traits.handover &&
        traits_.flakiness.isFlaky == start_.traits.flakiness.isFlaky) {
      remember(keyOf(workspace_), true);
    } else {
      forgetOutcomes();
    }
    if (acceptsEmpty && !workspace_.isProject) remember(keyOf(workspace_.emptied()), *acceptsEmpty);
    observer_.onBegin(start_.resumed);
  }

  void checkStart() try {
    if (start_.isKnownToPass) {
      if (tester_.hasBug(workspace_.testFiles(), Decision::BestFile)) return;
      isInDoubt_ = input_.has_value();
    }
    checks_.checkStart(isInDoubt_ ? *input_ : workspace_, start_.resumed && !isInDoubt_);
  } catch (const NotInteresting& error) {
    throw NotInteresting(error.what() + adviceOnNoexec());
  }

  void dropBuildProducts() {
    if (!workspace_.isProject) return;
    observer_.onActivity("looking for the products of an earlier build");
    const uint64_t runsBefore = oracle_.totals().runs;
    std::optional<Workspace> sources =
        withoutBuildProducts(workspace_, input_ ? &*input_ : nullptr, paths_, tester_, observer_);
    // A flaky test may lead back to the input.
    if (Messages unheard; input_ && (isInDoubt_ || traits_.flakiness.isFlaky))
      input_ = withoutBuildProducts(*input_, nullptr, paths_, tester_, unheard).value_or(*input_);
    if (sources) {
      reduction_.adopt(std::move(*sources));
      remember(keyOf(workspace_), true);
    }
    if (oracle_.totals().runs > runsBefore) observer_.onWork("products", runsBefore);
  }

  /// A test of `.` may call a file `main.c`, or `project/main.c` as for any other folder.
  void chooseTestFolder() {
    if (!paths_.prefersInside) return;
    const auto passes = [&](const Workspace& files) { return tester_.run(files.testFiles(), 1).allPassed(); };
    const Workspace fromAbove = workspace_;
    workspace_.testedFrom = paths_.roots[0].name;
    // A test may also pass because it does not find its files.
    const bool worksInside = passes(workspace_) && !passes(workspace_.emptied());
    if (!worksInside && passes(fromAbove)) workspace_.testedFrom.clear();
  }

  void remember(const Digest& key, bool interesting) {
    journal_.record(key, start_.outcomes[key] = {interesting});
  }

  /// Whether the test accepts them, if that was asked.
  std::optional<bool> checkEmptyFiles() {
    const auto isEmpty = [](const WorkFile& file) { return *file.bytes == file.form.encode(""); };
    const bool wasChecked = start_.resumed && (start_.journalHolds || !options_.inPlace);
    if (wasChecked || std::ranges::all_of(workspace_.files, isEmpty)) return std::nullopt;
    return checks_.acceptsEmptyFiles(
        workspace_, options_.inPlace ? "--in-place would empty the input, which stays as it is." : "");
  }

  void formatResult() {
    if (!options_.callFormatter || options_.formatCommand.empty()) return;
    for (size_t index = 0; index < workspace_.files.size(); ++index) {
      const uint64_t runsUnformatted = oracle_.totals().runs;
      if (std::optional<std::string> bytes =
              formatted(workspace_, index, options_.formatCommand, tester_, observer_)) {
        Workspace gain = workspace_;
        gain.files[index].setBytes(std::move(*bytes));
        reduction_.adopt(std::move(gain));
        remember(keyOf(workspace_), true);
      }
      observer_.onWork("formatter", runsUnformatted);
    }
  }

  const RunOptions& options_;
  const RunPaths& paths_;
  Oracle& oracle_;
  Observer& observer_;
  TestTraits traits_;
  SlowStartWatch slowStart_{options_, oracle_, observer_};
  const DirectTester tester_{options_, oracle_, traits_, [this] {
                               slowStart_.look();
                               observer_.onPulse();
                               return true;
                             }};
  const Checks checks_{tester_, paths_, observer_};
  LanguageChoice languages_{options_, [this](const std::string& line) { observer_.note(line); }};
  Workspace workspace_{paths_};
  const Fingerprint fingerprint_ = fingerprintOf(options_, paths_);
  Journal journal_{paths_.stateFile};
  Results results_{options_, paths_, jobOf(fingerprint_), observer_};
  CheckedReduction reduction_{options_, tester_, workspace_, *this, observer_};
  StartingPoint start_;
  std::optional<Workspace> input_;  // if the run goes on from a saved result, and the input is still there
  bool isInDoubt_ = false;          // that result passed in its run, and fails now
};

}  // namespace

RunEnd reduceOnDisk(const RunOptions& options, const RunPaths& paths, Oracle& oracle, Observer& observer) {
  return DiskRun(options, paths, oracle, observer).run();
}

}  // namespace whittle::inline run

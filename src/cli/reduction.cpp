#include "cli/reduction.h"

#include <algorithm>
#include <numeric>

#include "cli/checks.h"
#include "cli/formatter.h"
#include "cli/interrupts.h"
#include "cli/languages.h"
#include "cli/logs.h"
#include "cli/progress.h"
#include "cli/resume.h"
#include "cli/wording.h"

namespace whittle::cli {
namespace {

class Reduction {
 public:
  Reduction(const Options& options, const Layout& layout, Oracle& oracle, Console& console)
      : options_(options), layout_(layout), oracle_(oracle), console_(console) {}

  ExitCode run() {
    prepare();
    RunEnd end = RunEnd::Failed;
    try {
      checkEmptyFiles();
      const RunEnd searchEnd = reduceInTurns();
      finishResult();
      end = searchEnd;
    } catch (const Interrupted&) {
      end = RunEnd::Interrupted;
    } catch (const std::runtime_error& error) {
      console_.error(error.what());
    } catch (const std::bad_alloc&) {
      console_.error("out of memory");
    }
    oracle_.shutDown();
    statistics_.finish(end);
    if (end == RunEnd::Finished) journal_.discard();
    results_.dropNeedlessBackups();
    progress_.summarize(layout_, workspace_);
    if (stats_.isWanted()) stats_.write(statsJson(statistics_, workspace_, start_.resumed));
    if (report_.isWanted()) report_.write(htmlReport(statistics_, workspace_));
    return end == RunEnd::Interrupted ? kInterrupted : end == RunEnd::Failed ? kRunFailed : kDone;
  }

 private:
  /// Up to the first saved result.
  void prepare() {
    for (WorkFile& file : workspace_.files) {
      file.language = languages_.forFile(file.place.source, decodeText(*file.bytes).text);
    }
    start_ = findStartingPoint(options_, workspace_, journal_, results_, console_);
    for (WorkFile& file : workspace_.files) parse(file);
    statistics_.noteParsed(workspace_.amount());

    progress_.setActivity("checking the input");
    checks_.checkStart(workspace_, start_.resumed);
    statistics_.noteWork(Statistics::kChecks, 0, workspace_.amount());
    results_.begin(workspace_, start_.resumed);
    if (!start_.journalHolds) journal_.restart(start_.fingerprint);
    remember(workspace_.keyFor(0), true);
    trace_.write("");
    listLog_.write("");
  }

  void parse(WorkFile& file) {
    if (isInterrupted()) throw Interrupted();
    file.tree = std::make_shared<const Tree>(file.language->parse(decodeText(*file.bytes).text));
    file.tokens = file.tree->size.tokens;
    if (file.tree->unparsed.empty()) return;
    console_.note(describeUnparsed(start_.resumed ? file.place.result : file.place.source, *file.tree) +
                  "; what the grammar does not take is reduced by its brackets and tokens");
  }

  void remember(const Digest& key, bool interesting) {
    start_.outcomes[key] = interesting;
    journal_.record(key, interesting);
  }

  void checkEmptyFiles() {
    const auto isEmpty = [](const WorkFile& file) { return file.tree->text.empty(); };
    if (start_.resumed || std::ranges::all_of(workspace_.files, isEmpty)) return;
    const uint64_t runsBefore = oracle_.totals().runs;
    const bool accepted = checks_.acceptsEmptyFiles(workspace_);
    if (workspace_.files.size() == 1 && (!accepted || options_.confirmations == 1)) {
      remember(digestOf("", workspace_.saltFor(0)), accepted);
    }
    statistics_.noteWork(Statistics::kChecks, runsBefore, workspace_.amount());
  }

  /// Largest file first, round after round, until each has had a turn since any other shrank.
  RunEnd reduceInTurns() {
    std::vector<WorkFile>& files = workspace_.files;
    std::vector<size_t> order(files.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, std::greater(), [&](size_t index) { return files[index].bytes->size(); });
    if (options_.maxTests) {
      const uint64_t checks = oracle_.totals().runs + 1;
      testsLeft_ = *options_.maxTests - std::min(*options_.maxTests, checks);
    }
    for (size_t turn = 0, settled = 0; settled < files.size(); ++turn) {
      const size_t index = order[turn % order.size()];
      const Size before = files[index].tree->size;
      const SearchEnd end = searchFile(index);
      if (isInterrupted()) throw Interrupted();
      if (end != SearchEnd::Finished)
        return end == SearchEnd::TestLimit ? RunEnd::TestLimit : RunEnd::TimeLimit;
      settled = options_.strategy.fixpoint && files[index].tree->size < before ? 1 : settled + 1;
    }
    return RunEnd::Finished;
  }

  SearchEnd searchFile(size_t index) {
    WorkFile& file = workspace_.files[index];
    SearchOptions searchOptions{options_.strategy, testsLeft_, workspace_.saltFor(index)};
    if (listLog_.isWanted()) {
      searchOptions.strategy.onList = [this](const ListOutcome& list) { listLog_.write(listLine(list)); };
    }
    const auto mayGoOn = [this] {
      progress_.refresh();
      return !isInterrupted() && !(options_.maxSeconds && statistics_.seconds() >= *options_.maxSeconds);
    };
    ScriptTester tester(oracle_, options_, workspace_, index, mayGoOn,
                        [this](const TestFiles& candidate) { results_.saveOtherBug(candidate); });
    const SearchHooks hooks{
        [&](const Step& step) { onStep(file, step); },
        [this](const Digest& key, bool interesting) { journal_.record(key, interesting); },
        [&] { return !mayGoOn(); }};
    const SearchResult result = search(file.tree, searchOptions, tester, start_.outcomes, hooks);
    file.tree = result.tree;
    return result.end;
  }

  void onStep(WorkFile& file, const Step& step) {
    if (step.interesting) {
      adopt(file, file.form.encode(step.tree->text));
      file.tokens = step.tree->size.tokens;
    }
    if (!step.cached && testsLeft_ > 0) --testsLeft_;
    statistics_.noteStep(step, workspace_.amount());
    progress_.setActivity(step.pass);
    if (step.interesting) progress_.noteGain(step);
    if (trace_.isWanted()) trace_.write(traceLine(++steps_, step));
  }

  /// The workspace changes only once the bytes are on disk, so the summary never tells of a lost gain.
  void adopt(WorkFile& file, std::string bytes) {
    results_.saveGain(file.place, bytes);
    file.bytes = std::make_shared<const std::string>(std::move(bytes));
  }

  void finishResult() {
    progress_.setActivity("checking the result");
    const uint64_t runsBefore = oracle_.totals().runs;
    checks_.checkResult(workspace_);
    statistics_.noteWork(Statistics::kChecks, runsBefore, workspace_.amount());
    if (!options_.callFormatter || options_.formatCommand.empty()) return;
    for (size_t index = 0; index < workspace_.files.size(); ++index) {
      const uint64_t runsUnformatted = oracle_.totals().runs;
      if (std::optional<std::string> bytes = formatted(workspace_, index, checks_)) {
        adopt(workspace_.files[index], std::move(*bytes));
        remember(workspace_.keyFor(index), true);
      }
      statistics_.noteWork("formatter", runsUnformatted, workspace_.amount());
    }
  }

  const Options& options_;
  const Layout& layout_;
  Oracle& oracle_;
  Console& console_;
  Statistics statistics_{oracle_.totals()};
  Progress progress_{console_, statistics_};
  Checks checks_{options_, layout_, oracle_, console_, [this] {
                   progress_.refresh();
                   return true;
                 }};
  Languages languages_{options_, console_};
  Workspace workspace_{layout_};
  Journal journal_{layout_.stateFile};
  Results results_{options_, layout_, console_};
  LogFile stats_{options_.statsFile};
  LogFile report_{options_.reportFile};
  LogFile trace_{options_.traceFile};
  LogFile listLog_{options_.listLog};
  StartingPoint start_;
  uint64_t testsLeft_ = UINT64_MAX;
  uint64_t steps_ = 0;
};

}  // namespace

ExitCode reduce(const Options& options, Console& console) {
  const Layout layout = planLayout(options);
  Property property = propertyOf(options, layout);
  InterruptScope::holdSignals();
  Oracle oracle(std::move(property), options.jobs, TimeLimit(options.timeout));
  const InterruptScope interrupts(oracle);
  return Reduction(options, layout, oracle, console).run();
}

}  // namespace whittle::cli

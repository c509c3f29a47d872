#include "whittle/whittle.h"

#include "base/error.h"
#include "base/text_form.h"
#include "inputs/language_choice.h"
#include "run/checked_reduction.h"

namespace whittle {
namespace {

/// Calls the predicate at once, on the calling thread.
class PredicateOracle final : public Oracle {
 public:
  explicit PredicateOracle(const Predicate& interesting) : interesting_(interesting) {}

  unsigned slots() const override { return 1; }
  const OracleTotals& totals() const override { return totals_; }
  void start(uint64_t id, const TestFiles& files, const Terms& /*terms*/) override {
    ++totals_.runs;
    const bool passed = interesting_(*files.front().bytes);
    finished_ = {.id = id, .interesting = passed};
    finished_.run = {.ending = Ending::Exited, .code = passed ? 0 : 1};
  }
  void cancel(uint64_t /*id*/) override {}
  std::optional<Outcome> wait(std::chrono::milliseconds /*patience*/) override { return finished_; }
  void shutDown() noexcept override {}

 private:
  const Predicate& interesting_;
  OracleTotals totals_;
  Outcome finished_;
};

struct StoreInMemory final : Store {
  void forgetOutcomes() override { outcomes.clear(); }

  OutcomeCache outcomes;
};

template <typename Value>
Value required(const std::optional<Value>& value, const std::string& option, const std::string& word) {
  if (!value) throw InputError("unknown " + option + " `" + word + "`");
  return *value;
}

RunOptions runOptionsOf(const Options& options) {
  RunOptions run;
  run.strategy.kind = required(strategyNamed(options.strategy), "strategy", options.strategy);
  run.strategy.minimizer = {required(minimizerNamed(options.minimizer), "minimizer", options.minimizer),
                            options.seed};
  run.strategy.effort = required(effortNamed(options.effort), "effort", options.effort);
  run.strategy.keepNames = options.keepNames;
  if (options.maxTests != UINT64_MAX) run.maxTests = options.maxTests;
  run.language = options.language;
  run.grammar.assign(options.grammar.begin(), options.grammar.end());
  run.startRule = options.startRule;
  run.languagePath.assign(options.languagePath.begin(), options.languagePath.end());
  return run;
}

}  // namespace

Result reduce(const std::string& input, const Predicate& interesting, const Options& options) {
  const RunOptions run = runOptionsOf(options);
  std::string text = decodeText(input).text;
  Workspace workspace;
  WorkFile& file = workspace.files.emplace_back();
  file.setBytes(input);
  file.language = LanguageChoice(run, nullptr).forFile({}, text);
  if (!options.flaky && !interesting(input)) throw InputError("the input is not interesting");
  file.tree = std::make_shared<const Tree>(file.language->parse(std::move(text)));
  const uint64_t tokensBefore = file.tokens = file.tree->size.tokens;

  PredicateOracle oracle(interesting);
  StoreInMemory store;
  Observer nobody;
  if (options.flaky) {
    TestTraits traits;
    const DirectTester tester{run, oracle, traits, [] { return true; }};
    TestRuns probe;
    if (!tester.measure(workspace.testFiles(), probe)) throw InputError("the input is not interesting");
    tester.learnFlakiness(workspace, probe.count);
    CheckedReduction(run, tester, workspace, store, nobody).run(store.outcomes, nullptr, false);
  } else {
    Reduction(run, workspace, oracle, store, nobody).run(store.outcomes, options.maxTests);
  }
  const WorkFile& reduced = workspace.files.front();  // the run has replaced `file`
  return {*reduced.bytes, tokensBefore, reduced.tokens, oracle.totals().runs + (options.flaky ? 0 : 1)};
}

}  // namespace whittle

#include "whittle/whittle.h"

#include "base/error.h"
#include "base/text_form.h"
#include "inputs/language_choice.h"
#include "run/checked_reduction.h"
#include "verify/checks.h"
#include "whittle/predicate_oracle.h"

namespace whittle::library {
namespace {

constexpr unsigned kMostJobs = 1024;

template <typename Value>
Value required(const std::optional<Value>& value, const std::string& option, const std::string& word) {
  if (!value) throw InputError("unknown " + option + " `" + word + "`");
  return *value;
}

RunOptions runOptionsOf(const Options& options) {
  if (options.jobs < 1 || options.jobs > kMostJobs)
    throw InputError("jobs must be from 1 to " + std::to_string(kMostJobs) + ", not " +
                     std::to_string(options.jobs));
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

/// One call of `reduce`. It keeps `best` up to date, so that the run may end at any time.
class RunInMemory final : private Store, private Observer {
 public:
  RunInMemory(Result& best, const Predicate& interesting, const Options& options)
      : best_(best), options_(options), run_(runOptionsOf(options)), oracle_(interesting, options) {}
  ~RunInMemory() override {
    oracle_.shutDown();
    best_.tests = oracle_.predicateCalls();
  }

  void run() {
    try {
      parseInput();
      if (options_.flaky) {
        reduceFlaky();
      } else {
        reduceSteady();
      }
    } catch (const Stopped&) {
      // An early end that the user asked for is no error.
    }
    oracle_.finish();
  }

 private:
  void parseInput() {
    std::string text = decodeText(best_.text).text;
    WorkFile& file = workspace_.files.emplace_back();
    file.setBytes(best_.text);
    file.language = LanguageChoice(run_, nullptr).forFile({}, text);
    file.tree = std::make_shared<const Tree>(file.language->parse(std::move(text)));
    best_.tokensBefore = best_.tokensAfter = file.tokens = file.tree->size.tokens;
  }

  void reduceSteady() {
    if (const TestRuns probe = tester_.run(workspace_.testFiles(), 1); !probe.allPassed()) refuseInput(probe);
    const uint64_t testsLeft = options_.maxTests - std::min<uint64_t>(options_.maxTests, 1);
    Reduction(run_, workspace_, oracle_, *this, *this).run(outcomes_, testsLeft);
  }

  void reduceFlaky() {
    TestRuns probe;
    if (!tester_.measure(workspace_.testFiles(), probe)) refuseInput(probe);
    tester_.learnFlakiness(workspace_, probe.count);
    CheckedReduction(run_, tester_, workspace_, *this, *this).run(outcomes_, nullptr, false);
  }

  [[noreturn]] static void refuseInput(const TestRuns& probe) {
    const bool isInvalid = probe.failure && probe.failure->run.failedCheck;
    throw NotInteresting(isInvalid ? "the input is not valid" : "the input is not interesting");
  }

  void saveGain(const Workspace& /*before*/, const Workspace& after) override {
    best_.text = *after.files.front().bytes;
    best_.tokensAfter = after.files.front().tokens;
    best_.tests = oracle_.predicateCalls();
    if (options_.onProgress) options_.onProgress(best_);
  }
  void forgetOutcomes() override { outcomes_.clear(); }
  void onPulse() override { oracle_.throwIfEnded(); }

  Result& best_;
  const Options& options_;
  const RunOptions run_;
  PredicateOracle oracle_;
  TestTraits traits_;
  const DirectTester tester_{run_, oracle_, traits_, [] { return true; }};
  Workspace workspace_;
  OutcomeCache outcomes_;
};

}  // namespace
}  // namespace whittle::library

namespace whittle {

void reduceInto(Result& best, const std::string& input, const Predicate& interesting,
                const Options& options) {
  best = {.text = input};
  library::RunInMemory(best, interesting, options).run();
}

Result reduce(const std::string& input, const Predicate& interesting, const Options& options) {
  Result best;
  reduceInto(best, input, interesting, options);
  return best;
}

}  // namespace whittle

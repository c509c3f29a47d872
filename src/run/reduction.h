#pragma once

#include "inputs/language_choice.h"
#include "oracle/oracle.h"
#include "run/observer.h"
#include "run/options.h"
#include "run/own_passes.h"
#include "run/script_tester.h"
#include "run/view_loop.h"

namespace whittle::inline run {

/// Keeps what a reduction finds. By itself it keeps nothing, which suits a run in memory.
class Store {
 public:
  virtual ~Store() = default;
  virtual void saveGain(const Workspace& /*before*/, const Workspace& /*after*/) {}
  virtual void saveOutcome(const Digest& /*key*/, const Verdict& /*verdict*/) {}
  /// The outcomes so far may be wrong. The cache of them is to be emptied too.
  virtual void forgetOutcomes() {}
  /// A candidate that exited with the code of `--also-interesting`.
  virtual void saveOtherBug(const TestFiles& /*candidate*/) {}
};

/// Shrinks a workspace. The program and the library both reduce through it.
class Reduction {
 public:
  /// The workspace holds the input. Throws InputError.
  Reduction(const RunOptions& options, Workspace& workspace, Oracle& oracle, Store& store, Observer& observer)
      : options_(options), workspace_(workspace), oracle_(oracle), store_(store), observer_(observer) {}

  /// The files must be interesting. At most `testsLeft` tests are run. Throws Interrupted.
  RunEnd run(OutcomeCache& outcomes, uint64_t testsLeft);
  /// The workspace changes only once the gain is stored, so no observer hears of a lost gain.
  void adopt(Workspace gain);
  /// Before the run. Without it, what a test prints is not read.
  void readErrorsWith(ErrorReader errors) { errors_ = std::move(errors); }
  uint64_t testsLeft() const { return testsLeft_; }

 private:
  /// Tests the workspace with some entries deleted or emptied, and adopts that if it is interesting.
  SearchEnd tryWith(Workspace rest, std::string_view pass, OutcomeCache& outcomes);
  SearchEnd dropUnreadFiles(OutcomeCache& outcomes);
  SearchEnd deleteWholeFiles(OutcomeCache& outcomes);
  SearchEnd searchTokens(OutcomeCache& outcomes);
  SearchResult searchIn(Subject& subject, TreePtr start, const StrategyOptions& strategy,
                        OutcomeCache& outcomes, const std::function<bool()>& isEnough);
  /// `whole` is the subject's best tree, and follows the gains.
  SearchResult searchView(Subject& subject, TreePtr& whole, TreePtr start, const ViewedSearch& view,
                          OutcomeCache& outcomes);
  LanguagePtr innerLanguage(const std::vector<std::string>& names, std::string_view text);
  ScriptTester testerFor(const Subject& subject);
  bool mayGoOn();
  bool isSmallEnough() const;
  void onStep(Subject& subject, const ScriptTester& tester, Step step);

  const RunOptions& options_;
  Workspace& workspace_;
  Oracle& oracle_;
  Store& store_;
  Observer& observer_;
  const KeptRegions regions_{workspace_};
  ErrorReader errors_;
  const uint64_t inputBytes_ = workspace_.amount().bytes;
  OwnPasses ownPasses_{options_, observer_};
  std::optional<LanguageChoice> innerLanguages_;  // made when first needed
  Clock::time_point started_ = Clock::now();
  uint64_t testsLeft_ = 0;
};

}  // namespace whittle::inline run

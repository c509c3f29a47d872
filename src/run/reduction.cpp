#include "run/reduction.h"

#include <unordered_set>

#include "inputs/parsing.h"
#include "oracle/interrupts.h"

namespace whittle::inline run {
namespace {

bool isLess(const Workspace& rest, const Workspace& all) {
  return rest.files.size() + rest.others.size() < all.files.size() + all.others.size() ||
         rest.amount().bytes < all.amount().bytes;
}

}  // namespace

RunEnd Reduction::run(OutcomeCache& outcomes, uint64_t testsLeft) {
  testsLeft_ = testsLeft;
  SearchEnd end =
      tryWith(workspace_.without([](const Entry& entry) { return entry.ignored; }), "ignored", outcomes);
  if (end == SearchEnd::Finished) end = dropUnreadFiles(outcomes);
  if (end == SearchEnd::Finished) end = deleteWholeFiles(outcomes);
  if (end == SearchEnd::Finished) end = searchTokens(outcomes);
  if (isInterrupted()) throw Interrupted();
  if (end == SearchEnd::Finished) return RunEnd::Finished;
  if (isSmallEnough()) return RunEnd::SizeReached;
  return end == SearchEnd::TestLimit ? RunEnd::TestLimit : RunEnd::TimeLimit;
}

bool Reduction::mayGoOn() {
  observer_.onPulse();
  return !isInterrupted() && !isSmallEnough() &&
         !(options_.maxSeconds && secondsBetween(started_, Clock::now()) >= *options_.maxSeconds);
}

bool Reduction::isSmallEnough() const {
  if (!options_.stopAt) return false;
  const auto [wanted, unit] = *options_.stopAt;
  const Amount amount = workspace_.amount();
  const auto size = static_cast<double>(unit == WantedSize::Unit::Tokens ? amount.tokens : amount.bytes);
  return size <=
         (unit == WantedSize::Unit::ShareOfBytes ? wanted * static_cast<double>(inputBytes_) : wanted);
}

ScriptTester Reduction::testerFor(const Subject& subject) {
  return {oracle_,
          options_,
          subject,
          regions_,
          errors_,
          [this] { return mayGoOn(); },
          [this](const TestFiles& candidate) { store_.saveOtherBug(candidate); }};
}

SearchEnd Reduction::tryWith(Workspace rest, std::string_view pass, OutcomeCache& outcomes) {
  if (!isLess(rest, workspace_)) return SearchEnd::Finished;
  Subject subject(std::move(rest), Subject::Depth::Files);
  const TreePtr tree = subject.parse();
  const Digest key = subject.key();
  Step step{.pass = pass, .bytes = tree->text.size(), .cached = outcomes.contains(key), .tree = tree.get()};
  ScriptTester tester = testerFor(subject);
  if (!step.cached) {
    if (testsLeft_ == 0) return SearchEnd::TestLimit;
    tester.start(step.test = 1, tree->text);
    const std::optional<FinishedTest> finished = tester.wait();
    if (!finished) return SearchEnd::Stopped;
    store_.saveOutcome(key, outcomes[key] = finished->verdict);
  }
  step.gained = step.interesting = outcomes[key].interesting;
  onStep(subject, tester, step);
  return SearchEnd::Finished;
}

SearchEnd Reduction::dropUnreadFiles(OutcomeCache& outcomes) {
  constexpr std::string_view kPass = "unread";
  constexpr size_t kFewestFiles = 6;  // fewer go in a few tests anyway
  if (workspace_.files.size() < kFewestFiles || options_.strategy.kind != StrategyKind::Auto)
    return SearchEnd::Finished;
  if (testsLeft_ == 0) return SearchEnd::TestLimit;
  --testsLeft_;
  const uint64_t runsBefore = oracle_.totals().runs;
  oracle_.start(0, workspace_.testFiles(), {.listsUnread = true});
  const std::optional<Outcome> outcome = awaitOutcome(oracle_, [this] { return mayGoOn(); });
  if (!outcome) oracle_.cancel(0);
  observer_.onWork(kPass, runsBefore);
  if (!outcome) return SearchEnd::Stopped;

  std::unordered_set<std::string> unread;
  for (const fs::path& name : outcome->unread) unread.insert(workspace_.testedFrom / name);
  const auto isUnread = [&](const Entry& entry) { return unread.contains(entry.place.name); };
  const SearchEnd end =
      tryWith(workspace_.without(isUnread).withoutFoldersEmptiedSince(workspace_), kPass, outcomes);
  // A build may only ask whether a file is there.
  return end == SearchEnd::Finished ? tryWith(workspace_.emptied(isUnread), kPass, outcomes) : end;
}

SearchEnd Reduction::deleteWholeFiles(OutcomeCache& outcomes) {
  const auto isEnough = [this] { return isWorthParsing(workspace_); };
  if (isEnough()) return SearchEnd::Finished;
  Subject subject(workspace_, Subject::Depth::Files);
  StrategyOptions strategy = options_.strategy;
  strategy.kind = StrategyKind::Perses;
  strategy.fixpoint = false;
  return searchIn(subject, strategy, outcomes, isEnough);
}

SearchEnd Reduction::searchTokens(OutcomeCache& outcomes) {
  parseFiles(workspace_, &Place::source, observer_);
  Subject subject(workspace_);
  for (WorkFile& file : workspace_.files) file.tree = nullptr;
  StrategyOptions strategy = options_.strategy;
  if (!options_.passes.empty())
    strategy.suggest = [&](const Tree& tree) {
      return ownPasses_.suggest(subject, tree, [this] { return mayGoOn(); });
    };
  return searchIn(subject, strategy, outcomes, [] { return false; });
}

SearchEnd Reduction::searchIn(Subject& subject, const StrategyOptions& strategy, OutcomeCache& outcomes,
                              const std::function<bool()>& isEnough) {
  ScriptTester tester = testerFor(subject);
  const SearchHooks hooks{
      [&](const Step& step) { onStep(subject, tester, step); },
      [this](const Digest& key, const Verdict& verdict) { store_.saveOutcome(key, verdict); },
      [&] { return !mayGoOn() || isEnough(); }};
  const SearchEnd end =
      runSearch(subject.parse(), {strategy, testsLeft_, subject.salt()}, tester, outcomes, hooks).end;
  return isEnough() && mayGoOn() ? SearchEnd::Finished : end;
}

void Reduction::onStep(Subject& subject, const ScriptTester& tester, Step step) {
  step.cached = step.cached || tester.hasRefused(step.test);
  if (step.gained) adopt(subject.adopt(*step.tree));
  if (!step.cached && testsLeft_ > 0) --testsLeft_;
  observer_.onStep(step);
}

void Reduction::adopt(Workspace gain) {
  store_.saveGain(workspace_, gain);
  workspace_ = std::move(gain);
}

}  // namespace whittle::inline run

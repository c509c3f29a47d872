#include "run/reduction.h"

#include <unordered_set>

#include "inputs/parsing.h"
#include "oracle/interrupts.h"
#include "run/view_tester.h"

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
  return searchIn(subject, subject.parse(), strategy, outcomes, isEnough).end;
}

SearchEnd Reduction::searchTokens(OutcomeCache& outcomes) {
  parseFiles(workspace_, observer_);
  Subject subject(workspace_);
  for (WorkFile& file : workspace_.files) file.tree = nullptr;
  StrategyOptions strategy = options_.strategy;
  if (!options_.passes.empty())
    strategy.suggest = [&](const Tree& tree) {
      return ownPasses_.suggest(subject, tree, [this] { return mayGoOn(); });
    };
  TreePtr whole = subject.parse();
  const auto search = [&](TreePtr start, const ViewedSearch* view) {
    if (view) return searchView(subject, whole, std::move(start), *view, outcomes);
    whole = nullptr;  // so that the search can let go of a large tree
    SearchResult result = searchIn(subject, std::move(start), strategy, outcomes, [] { return false; });
    whole = result.tree;
    return result;
  };
  return ViewLoop(strategy, std::bind_front(&Reduction::innerLanguage, this), search).run(whole);
}

SearchResult Reduction::searchIn(Subject& subject, TreePtr start, const StrategyOptions& strategy,
                                 OutcomeCache& outcomes, const std::function<bool()>& isEnough) {
  ScriptTester tester = testerFor(subject);
  TesterRelay relay(tester);
  std::map<TestId, Digest> unused;
  const SearchHooks hooks{[&](const Step& step) {
                            unused.erase(step.test);
                            onStep(subject, tester, step);
                          },
                          [&](const Digest& key, const Verdict& verdict) {
                            unused[relay.lastFinished()] = key;
                            store_.saveOutcome(key, verdict);
                          },
                          [&] { return !mayGoOn() || isEnough(); }};
  SearchResult result =
      runSearch(std::move(start), {strategy, testsLeft_, subject.salt()}, relay, outcomes, hooks);
  // What ran ahead in vain depends on the number of jobs, which a later search must not.
  for (const auto& [test, key] : unused) outcomes.erase(key);
  if (isEnough() && mayGoOn()) result.end = SearchEnd::Finished;
  return result;
}

SearchResult Reduction::searchView(Subject& subject, TreePtr& whole, TreePtr start, const ViewedSearch& view,
                                   OutcomeCache& outcomes) {
  StrategyOptions strategy = options_.strategy;
  strategy.without.insert("layout");
  if (view.kind == View::Kind::Selection) strategy.without.insert("windows");
  OutcomeCache ownOutcomes;
  SearchResult result{std::move(start)};
  // The search also counts the candidates that needed no test, so it may stop short of the limit.
  do {
    ScriptTester tester = testerFor(subject);
    ViewTester viewTester(tester, view.encode, subject.salt(), outcomes,
                          std::bind_front(&Store::saveOutcome, &store_));
    const auto onViewStep = [&](Step step) {
      viewTester.commit(step);
      if (step.gained) {
        std::string text = view.encode(step.tree->text).value();
        step.gained = text != whole->text;
        if (step.gained) whole = std::make_shared<const Tree>(whole->language->parse(std::move(text)));
      }
      step.pass = view.name;
      step.tree = whole.get();
      onStep(subject, tester, step);
    };
    result = runSearch(std::move(result.tree), {strategy, testsLeft_}, viewTester, ownOutcomes,
                       {.onStep = onViewStep, .shouldStop = [this] { return !mayGoOn(); }});
  } while (result.end == SearchEnd::TestLimit && testsLeft_ > 0);
  return result;
}

LanguagePtr Reduction::innerLanguage(const std::vector<std::string>& names, std::string_view text) {
  if (!innerLanguages_) innerLanguages_.emplace(options_, nullptr);
  return innerLanguages_->forInnerText(names, text);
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

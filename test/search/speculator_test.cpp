#include "search/speculator.h"

#include "desk.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

/// Each test takes one tick.
class TickingTester final : public Tester {
 public:
  TickingTester(Predicate interesting, unsigned slots)
      : interesting_(std::move(interesting)), slots_(slots) {}

  unsigned slots() const override { return slots_; }
  void start(TestId id, const std::string& text) override { running[id] = {text, ticks + 1}; }
  void cancel(TestId id) override { running.erase(id); }
  std::optional<FinishedTest> wait() override {
    const auto test = running.extract(running.begin());
    ticks = test.mapped().end;
    return FinishedTest{test.key(), {interesting_(test.mapped().text)}};
  }
  double seconds() const override { return ticks; }

  struct Test {
    std::string text;
    unsigned end = 0;
  };
  std::map<TestId, Test> running;
  unsigned ticks = 0;

 private:
  Predicate interesting_;
  unsigned slots_;
};

/// Asks for ever about a text that spells the outcomes so far.
class Speller final : public Strategy {
 public:
  Speller(std::string start, double chance) : text_(std::move(start)), chance_(chance) {}

  std::unique_ptr<Strategy> clone() const override { return std::make_unique<Speller>(*this); }
  std::optional<TestRequest> next() override {
    return TestRequest{.text = std::make_shared<LazyText>(text_), .chance = chance_};
  }
  void report(const Verdict& verdict) override { text_ += verdict.interesting ? '+' : '-'; }
  const TreePtr& tree() const override { return tree_; }

 private:
  std::string text_;
  double chance_;
  TreePtr tree_;
};

/// The outcomes that each of four first tests has assumed.
std::vector<std::string> guessesFor(size_t bytes, double chance) {
  TickingTester tester(nullptr, 4);
  const OutcomeCache cache;
  Branch root(std::make_unique<Speller>(std::string(bytes, 'x'), chance), 0);
  Speculator(tester, cache).launch(root, tester.slots());
  std::vector<std::string> guesses;
  guesses.reserve(tester.running.size());
  for (const auto& [id, test] : tester.running) guesses.push_back(test.text.substr(bytes));
  return guesses;
}

}  // namespace

TEST_CASE("idle slots get the likeliest guesses") {
  CHECK(guessesFor(1, 0.9) == std::vector<std::string>{"", "+", "++", "+++"});
  CHECK(guessesFor(1, 0.4) == std::vector<std::string>{"", "-", "+", "--"});
}

TEST_CASE("guesses hold few large trees, however many slots there are") {
  CHECK(guessesFor(2'000'000, 0.9) == std::vector<std::string>{"", "-"});
  CHECK(std::ranges::count(guessesFor(400'000, 0.9).back(), '+') <= 2);
}

TEST_CASE("a text is printed once for its digest and its test, and is not kept") {
  int prints = 0;
  LazyText text([&] { return "text " + std::to_string(++prints); });
  CHECK(text.digest(7) == digestOf("text 1", 7));
  CHECK(text.take() == "text 1");
  CHECK(text.digest(7) == digestOf("text 1", 7));
  CHECK(text.take() == "text 2");
}

TEST_CASE("a test is about to end if all take as long, and not if some take much longer") {
  TestDurations even;
  TestDurations uneven;
  CHECK(even.shareLeftAfter(5) == 1);
  for (int i = 0; i < 10; ++i) {
    even.note(10);
    uneven.note(i == 0 ? 100 : 10);
  }
  CHECK(even.shareLeftAfter(0) == 1);
  CHECK(even.shareLeftAfter(9) == doctest::Approx(0.1));
  CHECK(even.shareLeftAfter(25) == 1);
  CHECK(uneven.shareLeftAfter(11) == 1);
}

TEST_CASE("sixteen slots need a tenth of the turns where much work is independent") {
  const Predicate interesting = [](const std::string& text) { return hasAllLiterals(text, 40); };
  TickingTester tester(interesting, 16);
  OutcomeCache cache;
  unsigned tests = 0;
  runSearch(parsed("c", manyFunctions(40)), {}, tester, cache,
            {[&](const Step& step) { tests += step.cached ? 0 : 1; }});
  CHECK(tester.ticks * 10 <= tests);
}

#include <iostream>
#include <map>

#include "run/checkpoints.h"
#include "store/journal.h"
#include "verify/simulated_run.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

constexpr size_t kSmallBytes = 60;

/// What became of the runs with the seeds from 0 up.
struct Fates {
  int refused = 0;
  int failed = 0;
  int lostTheBug = 0;
  int large = 0;
  uint64_t tests = 0;
};

Fates simulate(Rates rates, int runs) {
  Fates fates;
  for (int seed = 0; seed < runs; ++seed) {
    SimulatedRun run;
    SimulatedOracle oracle(rates, seed, seed % 4 == 3 ? 3 : 1);
    const std::optional<RunEnd> end = run.reduce(oracle);
    fates.tests += oracle.totals().runs;
    fates.refused += !end;
    if (!end) continue;
    fates.failed += end != RunEnd::Finished;
    fates.lostTheBug += !hasBug(run.result());
    fates.large += run.result().size() > kSmallBytes;
  }
  return fates;
}

/// Makes the test pass, once, the first small file that lacks the bug.
void slipOnce(SimulatedOracle& oracle) {
  oracle.meddle = [hasSlipped = false](const std::string& text, const Terms&, Outcome& outcome) mutable {
    if (!text.empty() && !hasBug(text) && !std::exchange(hasSlipped, true)) outcome.interesting = true;
  };
}

}  // namespace

TEST_CASE("no run loses the bug, whether the test misses it, passes without it, or both") {
  for (const Rates rates : {Rates{1, 0.01}, Rates{1, 0.1}, Rates{0.5, 0}, Rates{0.8, 0.05}}) {
    CAPTURE(rates.withBug);
    CAPTURE(rates.withoutBug);
    const Fates fates = simulate(rates, 4);
    CHECK(fates.lostTheBug == 0);
    CHECK(fates.refused + fates.failed + fates.large == 0);
  }
}

// The table of docs/test-scripts.md. It takes minutes, so only --no-skip runs it.
TEST_CASE("the error rates that a run withstands" * doctest::skip()) {
  constexpr int kRuns = 100;
  for (const Rates rates :
       {Rates{1, 0}, Rates{1, 0.01}, Rates{1, 0.1}, Rates{1, 0.3}, Rates{0.8, 0.01}, Rates{0.5, 0},
        Rates{0.5, 0.05}, Rates{0.5, 0.2}, Rates{0.2, 0}, Rates{0.2, 0.01}, Rates{0.1, 0}}) {
    const Fates fates = simulate(rates, kRuns);
    std::cout << "| " << 100 * rates.withBug << "% | " << 100 * rates.withoutBug << "% | " << fates.lostTheBug
              << " | " << fates.refused << " | " << fates.failed << " | " << fates.large << " | "
              << fates.tests / kRuns << " |" << std::endl;
    if (rates.withoutBug <= rates.withBug / 10) CHECK(fates.lostTheBug == 0);
  }
}

TEST_CASE_FIXTURE(SimulatedRun, "a steady test pays five more tests, or 3% in a long run") {
  constexpr uint64_t kChecksOfAnyRun = 4;
  SUBCASE("short") {}
  SUBCASE("long") {
    options.strategy = {.kind = StrategyKind::Tokens, .minimizer = {.kind = MinimizerKind::Cdd}};
  }
  SimulatedOracle oracle({}, 0, 1);
  if (options.strategy.kind == StrategyKind::Tokens) {
    oracle.meddle = [](const std::string& text, const Terms&, Outcome& outcome) {
      outcome.interesting = std::ranges::count(text, '=') > 100;
    };
  }
  CHECK(reduce(oracle) == RunEnd::Finished);
  const uint64_t extra = oracle.totals().runs - candidates - kChecksOfAnyRun;
  CHECK(extra >= 5);
  CHECK(extra <= std::max<uint64_t>(5, 3 * candidates / 100));
  CHECK(messages.empty());
}

TEST_CASE_FIXTURE(SimulatedRun, "the rates are estimated, and a resumed run starts from them") {
  SimulatedOracle oracle({.withBug = 0.5}, 1, 1);
  CHECK(reduce(oracle) == RunEnd::Finished);
  CHECK(flakiness.withBug.share() == doctest::Approx(0.5).epsilon(0.1));
  CHECK(flakiness.withoutBug.share() < 0.02);
  CHECK_HOLDS(messages, "is flaky: it shows the bug in about ");

  options.stopAt = {.amount = 100};
  CHECK(reduce(oracle) == RunEnd::SizeReached);
  const Flakiness saved = parseState(read(".in.reduced.c.whittle-state")).traits.flakiness;
  CHECK(saved.isFlaky);
  CHECK(saved.withBug.runs >= 10);

  messages.clear();
  options.resume = true;
  options.stopAt.reset();
  CHECK(reduce(oracle) == RunEnd::Finished);
  CHECK_FALSE(holds(messages, "is flaky"));
  CHECK(flakiness.withoutBug.runs > saved.withoutBug.runs);
  CHECK(hasBug(result()));
}

TEST_CASE_FIXTURE(SimulatedRun, "--confirm overrules the rates") {
  options.confirmations = 2;
  SimulatedOracle oracle({.withBug = 0.6}, 2, 1);
  std::map<std::string, int> runsWithoutBug;
  oracle.meddle = [&](const std::string& text, const Terms&, Outcome&) {
    if (!hasBug(text) && !text.empty() && flakiness.isFlaky) ++runsWithoutBug[text];
  };
  CHECK(reduce(oracle) == RunEnd::Finished);
  REQUIRE(runsWithoutBug.size() > 5);
  for (const auto& [text, runs] : runsWithoutBug) CHECK(runs == 1);
}

TEST_CASE_FIXTURE(SimulatedRun, "a gain that lost the bug is taken back") {
  SimulatedOracle oracle({}, 0, 1);
  slipOnce(oracle);
  SUBCASE("beside the input") {
    CHECK(reduce(oracle) == RunEnd::Finished);
    CHECK(hasBug(result()));
    CHECK(result().size() < kSmallBytes);
  }
  SUBCASE("with the files that it deleted, in place") {
    options.inputs = {root() / "project"};
    options.inPlace = true;
    options.strategy.width = 1;  // or the test of a round's winners would catch the slip before it is saved
    const fs::path tool = script("project/bin/tool", "echo needle");
    write("project/lib/data.txt", "hay\nhaystack\nhay\n");
    write("project/other.txt", "other\n");
    oracle.meddle = [hasSlipped = false](const std::string& text, const Terms&, Outcome& outcome) mutable {
      if (!text.empty() && !holds(text, "needle") && !std::exchange(hasSlipped, true))
        outcome.interesting = true;
    };
    CHECK(reduce(oracle) == RunEnd::Finished);
    CHECK(hasBug(read("project/bin/tool") + read("project/lib/data.txt")));
    CHECK(::access(tool.c_str(), X_OK) == 0);
  }
  SUBCASE("by the next run, if this one is killed first") {
    const auto slip = oracle.meddle;
    oracle.meddle = [&](const std::string& text, const Terms& terms, Outcome& outcome) {
      if (has("in.reduced.c") && !hasBug(result())) throw std::runtime_error("killed");
      slip(text, terms, outcome);
    };
    REQUIRE(reduce(oracle) == RunEnd::Failed);
    options.resume = true;
    oracle.meddle = nullptr;
    CHECK(reduce(oracle) == RunEnd::Finished);
    CHECK(hasBug(result()));
    CHECK(result().size() < kSmallBytes);
  }
  CHECK_HOLDS(messages, "had lost the bug; going back");
  CHECK(flakiness.setbacks == 1);
}

TEST_CASE_FIXTURE(SimulatedRun, "if the test stops working altogether, the best file stays") {
  SimulatedOracle oracle({}, 0, 1);
  oracle.meddle = [&](const std::string&, const Terms&, Outcome& outcome) {
    if (has("in.reduced.c") && result().size() < 200) outcome.interesting = false;
  };
  CHECK(reduce(oracle) == RunEnd::Failed);
  CHECK_HOLDS(messages, "Has something changed");
  CHECK(hasBug(result()));
  CHECK(result().size() < 200);
}

TEST_CASE_FIXTURE(SimulatedRun, "an input that passes only by accident is refused") {
  write("in.c", "int nothing;\n");
  for (uint64_t seed = 0; seed < 8; ++seed) {
    SimulatedOracle oracle({.withoutBug = 0.02}, seed, 1);
    CHECK_FALSE(reduce(oracle));
  }
}

TEST_CASE_FIXTURE(SimulatedRun, "a timeout that may have been bad luck gets more time, and a loop does not") {
  bool stalled = false;
  SUBCASE("stalled") { stalled = true; }
  SUBCASE("looping") {}
  SimulatedOracle oracle({}, 0, 1);
  bool hasLearnt = false;
  oracle.meddle = [&](const std::string& text, const Terms& terms, Outcome& outcome) {
    if (holds(text, "return") || !hasBug(text) || hasLearnt) return;
    hasLearnt = terms.patient;
    if (!terms.patient) outcome = {.id = outcome.id, .run = {.ending = Ending::TimedOut, .stalled = stalled}};
  };
  CHECK(reduce(oracle) == RunEnd::Finished);
  CHECK(hasBug(result()));
  CHECK(holds(result(), "return") == !stalled);
}

TEST_CASE("a checkpoints that has to forget stages still leads back, and the nearer the more exactly") {
  constexpr uint64_t kStages = 500;
  const auto lostWhenBadFrom = [](uint64_t firstBad) {
    Checkpoints checkpoints(50'000);
    for (uint64_t stage = 0; stage < kStages; ++stage) {
      Workspace workspace;
      workspace.files.emplace_back().setBytes("text");
      workspace.files[0].tokens = stage;
      checkpoints.add(workspace);
    }
    CHECK(checkpoints.size() < 30);
    const uint64_t lost =
        checkpoints.backTo([&](const Workspace& stage) { return stage.files[0].tokens < firstBad; });
    CHECK(checkpoints.last().files[0].tokens == kStages - 1 - lost);
    return lost;
  };
  for (const uint64_t bad : {0, 1, 7, 60, 499}) {
    const uint64_t lost = lostWhenBadFrom(kStages - bad);
    CHECK(lost >= bad);
    CHECK(lost <= 2 * bad);
  }
}

TEST_CASE("version 2 of the state has lines of traits, of which the last sound one counts") {
  const std::string digest = "0123456789abcdef00000000000000ff\n";
  const std::string body = "\ninput " + digest + "property " + digest + "habits 0 1 0 1 2 0 0 0 0\n1 " +
                           digest + "habits 2 1 3 5 10 1 99 0 30\n";
  const Flakiness expected{
      .isFlaky = true, .withBug = {5, 10}, .withoutBug = {1, 99}, .whenEmpty = {0, 30}, .setbacks = 3};
  for (const char* damage :
       {"habits 1 1 3 5 10 1 99 0 30", "habits 3 1 3 5 10 1 99 0 30\n", "habits 1 1 3 11 10 1 99 0 30\n",
        "habits 1 1 3 5 -1 1 99 0 30\n", "habits 1 1 5\n"}) {
    const SavedState state = parseState("whittle-state 2" + body + damage);
    CHECK(state.traits.handover == Handover::StandardInput);
    CHECK(state.traits.flakiness == expected);
    CHECK(state.outcomes.size() == 1);
  }
}

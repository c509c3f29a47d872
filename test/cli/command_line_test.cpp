#include "cli/peers.h"
#include "program.h"

using namespace whittle;
using namespace whittle::cli;
using namespace whittle::testing;

namespace {

Options parse(const std::string& line) {
  std::vector<std::string> arguments;
  std::istringstream words(line);
  for (std::string word; words >> word;) arguments.push_back(word);
  return parseCommandLine(arguments);
}

std::string complaintAbout(const std::string& line) {
  try {
    parse(line);
  } catch (const std::runtime_error& error) {
    return error.what();
  }
  return "";
}

}  // namespace

TEST_CASE("values are read with their units") {
  const Options options = parse(
      "-j3 t a --timeout=1.5 --max-time 2h --memory-limit 2G --expect-signal SIGSEGV b --seed 9 "
      "--initial-probability 0.25 --effort quick --keep-names --grammar L.g4 --grammar P.g4");
  CHECK(options.script == "t");
  CHECK(options.inputs == std::vector<fs::path>{"a", "b"});
  CHECK(options.jobs == 3);
  CHECK(options.timeout == 1.5);
  CHECK(options.maxSeconds == 7200);
  CHECK(options.memoryLimit == uint64_t{2} << 30);
  CHECK(options.expected.signal == SIGSEGV);
  CHECK(options.strategy.kind == StrategyKind::Auto);
  CHECK(options.strategy.minimizer.seed == 9);
  CHECK(options.strategy.minimizer.initialProbability == 0.25);
  CHECK(options.strategy.effort == Effort::Quick);
  CHECK(options.strategy.keepNames);
  CHECK(options.grammar.size() == 2);
}

TEST_CASE("wrong usage names the cause") {
  const std::pair<std::string, std::string> cases[] = {
      {"", "a test and an input are needed"},
      {"in.c", "a test and an input are needed"},
      {"--parse", "a file to parse is needed"},
      {"t a --stratgy hdd", "unknown option --stratgy; did you mean --strategy?"},
      {"t a --inplace", "did you mean --in-place?"},
      {"t a --output=x", "did you mean --output-dir?"},
      {"t a --expect-regex (", "--expect-regex: '(' is no regular expression"},
      {"t a --expect-timeout --expect-exit 1", "cannot be used together"},
      {"t a --shell no-such-shell", "there is no no-such-shell in PATH"},
      {"t a b --input-as stdin", "takes one input file"},
      {"t a --stop-at small", "--stop-at: expected a number of tokens"},
      {"t a --zzzzzz", "see whittle --help"},
      {"t a --timeout", "--timeout"},
      {"t a --strategy best", "--strategy: expected auto, perses, hdd or tokens, not 'best'"},
      {"t a --minimizer x", "--minimizer: expected"},
      {"t a --without x", "--without: expected"},
      {"t a -j 0", "--jobs: expected a whole number from 1"},
      {"t a --max-tests=-1", "--max-tests: expected"},
      {"t a --timeout nan", "--timeout: expected a time"},
      {"t a --memory-limit 5x", "--memory-limit: expected a size"},
      {"t a --initial-probability 1", "below 1"},
      {"t a --expect-signal NONE", "--expect-signal: expected"},
      {"t a --in-place -o out", "cannot be used together"},
      {"t a --lang c --grammar C.g4", "cannot be used together"},
      {"t a --alg other", "--list-algs"}};
  for (const auto& [line, message] : cases) {
    const std::string complaint = complaintAbout(line);
    CHECK_HOLDS(complaint, message);
  }
}

TEST_CASE("Perses's flags choose a strategy and a minimizer, and Whittle's own win") {
  const auto chooses = [](const std::string& flags, StrategyKind strategy, MinimizerKind minimizer) {
    const StrategyOptions chosen = parse("-t r.sh -i t.c " + flags).strategy;
    return chosen.kind == strategy && chosen.minimizer.kind == minimizer;
  };
  using enum StrategyKind;
  using enum MinimizerKind;
  CHECK(chooses("--alg perses_node_priority_with_dfs_delta", Perses, Ddmin));
  CHECK(chooses("--default-delta-debugger-for-kleene WDD", Perses, Wddmin));
  CHECK(chooses("--default-list-minimizer-for-kleene PROBDD --alg pristine_hdd", Hdd, ProbDd));
  CHECK(chooses("--alg hdd", Hdd, Cdd));
  CHECK(chooses("--alg concurrent_state_ddmin", Tokens, Ddmin));
  CHECK(chooses("--default-list-minimizer-for-kleene WEIGHTED_DFS", Perses, Wddmin));
  CHECK(chooses("--alg hdd_wprobdd", Hdd, WProbDd));
  CHECK(chooses("--alg ddmin --enable-vulcan false", Tokens, Ddmin));
  CHECK(chooses("--alg perses_wdd --enable-trec true", Auto, Wddmin));
  CHECK(chooses("--minimizer probdd --alg hdd", Hdd, ProbDd));

  const Options options = parse(
      "--test r.sh --input dir/t.c --threads 2 --fixpoint false --script-execution-timeout-in-seconds 9");
  CHECK(options.outputFolder == "dir/perses_result");
  CHECK(options.jobs == 2);
  CHECK_FALSE(options.strategy.fixpoint);
  CHECK(options.timeout == 9);
}

TEST_CASE("--expect-timeout takes a time, or none") {
  CHECK(parse("--expect-timeout t a").timeout == 10);
  CHECK(parse("--expect-timeout t a").script == "t");
  CHECK(parse("t a --expect-timeout").expected.timeout);
  CHECK(parse("--expect-timeout 2m t a").timeout == 120);
  CHECK(parse("--expect-timeout=3 t a").timeout == 3);
  CHECK(parse("--expect-timeout --timeout 4 t a").timeout == 4);
}

TEST_CASE("C-Vise's flags are honoured") {
  const Options options = parse("-n 3 --sllooww --log-level ERROR -c f(){} a.c");
  CHECK(options.jobs == 3);
  CHECK(options.strategy.effort == Effort::Thorough);
  CHECK(options.verbosity == Verbosity::Quiet);
  CHECK(withFileNames(options.command, {"a.c"}) == "f(){}");
  CHECK(options.shell.ends_with("/bash"));
  CHECK(options.notices.empty());
  CHECK(parse("--stopping-threshold 0.75 t a").stopAt.value().amount == 0.25);
  CHECK_FALSE(parse("--stopping-threshold 1.0 t a").stopAt);
  CHECK(parse("--n 5 t a").jobs == 5);
}

TEST_CASE("each flag of a peer that is ignored gets one line of notice") {
  for (const Peer& peer : {perses(), cvise()}) {
    for (const PeerRow& row : peer.rows) {
      if (row.apply) continue;
      for (const std::string_view name : row.names) {
        const std::string flag = "--" + std::string(name);
        const Options options = parse(flag + (row.valueName.empty() ? "" : " 1") + " t a");
        REQUIRE(options.notices.size() == 1);
        CHECK_HOLDS(options.notices[0], std::string(peer.name) + "'s " + flag + " ");
        CHECK(options.inputs == std::vector<fs::path>{"a"});
      }
    }
  }
}

#include "cli/flags.h"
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

bool names(const std::string& text, const Flag& flag) {
  const std::string word = "--" + std::string(flag.name);
  return holds(text, word + " ") || holds(text, word + "`") || holds(text, word + "\n");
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
      {"t a --n 4", "did you mean --jobs?"},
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

TEST_CASE("the help is short and begins with examples; the manuals name every flag") {
  const std::string help = helpText();
  CHECK(help.starts_with("Examples:"));
  CHECK(std::ranges::count(help, '\n') <= 50);

  const fs::path docs = fs::path(WHITTLE_SOURCE_DIR) / "docs";
  std::string manPage = readFile(docs / "whittle.1");
  std::erase(manPage, '\\');
  for (const FlagGroup& group : ownFlags()) {
    for (const Flag& flag : group.flags) {
      CAPTURE(flag.name);
      CHECK(names(help, flag));
      CHECK(names(manPage, flag));
      CHECK(names(readFile(docs / "options.md"), flag));
    }
  }
  for (const Flag& flag : persesFlags())
    CHECK_MESSAGE(names(readFile(docs / "switching.md"), flag), flag.name);
}

TEST_CASE_FIXTURE(Program, "bash completes flags and their values") {
  const auto completions = [&](const std::string& words) {
    return shell("bash -c '. \"$0\"; COMP_WORDS=(\"$WHITTLE\" " + words +
                 "); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _whittle; echo \"${COMPREPLY[@]}\"' " +
                 shellQuoted(WHITTLE_SOURCE_DIR "/src/cli/completion.bash"))
        .out;
  };
  CHECK(completions("--max-t") == "--max-tests --max-time\n");
  CHECK(completions("--strategy p") == "perses\n");
  CHECK(completions("--minimizer = wp") == "wprobdd\n");
  CHECK(completions("--lang jso") == "json\n");
}

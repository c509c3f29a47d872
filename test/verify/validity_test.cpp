// Errors and --check, as the program takes them.

#include "program.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

struct Validating : Program {
  static constexpr const char* kFlags =
      " --effort quick --timeout 2000 --stats stats.json --trace trace.tsv ";
  /// A quick compiler, for which each function needs a `return`.
  static constexpr const char* kCompile =
      R"(! grep -n '{' in.c | grep -v return | sed 's/:.*/:1: error: no value/; s/^/in.c:/' | grep . >&2)";
  static constexpr const char* kBug = "grep -q '{.*1003' in.c && grep -q '{.*1007' in.c";

  Validating() {
    std::string text;
    for (int i = 0; i < 8; ++i)
      text += "int f" + std::to_string(i) + "(int x) { return x + " + std::to_string(1000 + i) + "; }\n";
    write("in.c", text);
    script("test.sh", std::string(kCompile) + " || exit 1\n" + kBug);
  }

  int figure(const std::string& query) const { return std::stoi(shell("jq '" + query + "' stats.json").out); }
  int invalid() const { return figure("[.passes[].invalid] | add"); }

  std::string traceOf(const std::string& flags) const {
    run(flags + kFlags + "test.sh in.c");
    return read("trace.tsv");
  }
};

}  // namespace

TEST_CASE_FIXTURE(Validating,
                  "errors are read from a test's output or its log, however much else it prints") {
  SUBCASE("in its output") {}
  SUBCASE("in a log") { script("test.sh", "(" + std::string(kCompile) + ") 2>log || exit 1\n" + kBug); }
  SUBCASE("amid binary output") {
    script("test.sh", "head -c 50000 /bin/sh; echo\n" + std::string(kCompile) +
                          " || { yes | head -c 1000000; exit 1; }\n" + kBug);
  }
  CHECK_HOLDS(traceOf("-j 1 --max-tests 16"), "; invalid: no value\t");
  CHECK(invalid() > 0);
  CHECK(figure(".checks") == 0);
}

TEST_CASE_FIXTURE(Validating, "an error that the input draws too makes no candidate invalid") {
  script("test.sh", "echo \"in.c:1:1: error: 'f$$' is one of $(wc -l <in.c)\"\n" + std::string(kBug));
  CHECK_FALSE(holds(traceOf("-j 1 --max-tests 20"), "invalid: "));
  CHECK_FALSE(holds(traceOf("-j 1 --max-tests 20 --resume"), "invalid: "));
}

TEST_CASE_FIXTURE(Validating, "a language's manifest adds forms of errors") {
  write("in.go", "package main\nfunc f() { a(); b() }\nfunc g() { c() }\n");
  script("test.sh", "grep -q 'a()' in.go && grep -q 'c()' in.go || ! echo './in.go:1:2: undefined: a'");
  run(std::string("-j 1 --max-tests 12") + kFlags + "test.sh in.go");
  CHECK_HOLDS(read("trace.tsv"), "; invalid: undefined: a\t");
}

TEST_CASE_FIXTURE(Validating,
                  "the check runs first, keeps its candidates from the test, and is counted apart") {
  script("test.sh", "[ -e checked ] && " + std::string(kCompile) + " || touch " + record("reached") +
                        "\necho >>" + record("tests") + "\n" + kBug);
  const std::string check = "echo >>" + record("checks") + "; touch checked; " + kCompile;
  CHECK_HOLDS(traceOf("-j 1 --check " + shellQuoted(check)), "; invalid: no value\t");
  CHECK_FALSE(fs::exists(record("reached")));
  CHECK(figure(".tests") == linesOf(record("tests")).size());
  CHECK(figure(".checks") == linesOf(record("checks")).size());
  CHECK(figure(".failed_checks") == figure(".checks - .tests"));
  CHECK(figure(".failed_checks") > 0);
  CHECK(figure("([.passes[].tests] | add) + .tests_not_needed") == figure(".checks"));
  CHECK_HOLDS(read("in.reduced.c"), "return");
}

TEST_CASE_FIXTURE(Validating, "a check must accept the input, and the test does not run before it does") {
  logTests();
  const std::string message = run("--check 'echo no luck with {}; exit 4' test.sh in.c", 1).err;
  CHECK_HOLDS(message, "--check must accept the input, but it exited with code 4");
  CHECK_HOLDS(message, "no luck with in.c");
  CHECK(loggedTests().empty());
  CHECK_FALSE(has("in.reduced.c"));
}

TEST_CASE_FIXTURE(Validating, "what the errors teach is the same for any jobs, and on a worker") {
  std::string flags;
  SUBCASE("from the test") {}
  SUBCASE("from a check") { flags = "--check " + shellQuoted(kCompile); }
  const std::string trace = traceOf(flags + " -j 1 -o one");
  REQUIRE(holds(trace, "; invalid: no value"));
  for (const char* jobs : {" -j 3 -o other", " -j 2 --worker-command env -o other"}) {
    CHECK(traceOf(flags + jobs) == trace);
    CHECK(read("other/in.c") == read("one/in.c"));
    CHECK((figure(".failed_checks") > 0) == !flags.empty());
  }
}

TEST_CASE_FIXTURE(Validating, "a resumed run takes the errors from its state, and goes the same way") {
  std::string flags = "-j 1";
  SUBCASE("from the test") {}
  SUBCASE("from a check") { flags += " --check " + shellQuoted(kCompile); }
  const auto steps = [&] { return shell("cut -f 1-6,8 trace.tsv").out; };
  traceOf(flags + " --max-tests 16");
  REQUIRE_MESSAGE(holds(read(".in.reduced.c.whittle-state"), "\tno value\ninvalid "), read("trace.tsv"));
  const std::string first = steps();
  // As if the run had been killed before its first gain was saved.
  write("in.reduced.c", read("in.c"));
  traceOf(flags + " --resume");
  CHECK(steps().starts_with(first));
  const std::string resumed = read("in.reduced.c");
  CHECK_HOLDS(shell("grep 'invalid: no value' trace.tsv | cut -f 7").out, "1");
  traceOf(flags + " -o whole");
  CHECK(read("whole/in.c") == resumed);
}

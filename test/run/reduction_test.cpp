#include <set>

#include "program.h"

using namespace whittle;
using namespace whittle::testing;

TEST_CASE_FIXTURE(Program, "the result goes beside the input, which stays as it is") {
  fs::permissions(root() / "in.c", fs::perms::owner_all);
  script("test.sh", std::string("[ $# = 0 ] && [ -x in.c ] && ") + kWanted);
  const Finished finished = run("test.sh in.c");
  CHECK(isReduced("in.reduced.c"));
  CHECK(read("in.c") == input);
  CHECK(listing() == "in.c in.reduced.c test.sh ");
  CHECK(fs::status(root() / "in.reduced.c").permissions() == fs::perms::owner_all);
  CHECK_HOLDS(finished.out, "Result: in.reduced.c\n");
  CHECK_HOLDS(finished.out, read("in.reduced.c"));
  CHECK_FALSE(holds(finished.out + finished.err, "\033"));
}

TEST_CASE_FIXTURE(Program, "every strategy gives the same result with one job and with four") {
  for (const std::string strategy : {"auto", "perses", "hdd", "tokens"}) {
    CAPTURE(strategy);
    const Finished quiet = run("-q test.sh in.c -j 1 -o one --strategy " + strategy);
    CHECK((quiet.out + quiet.err).empty());
    run("test.sh in.c -j 4 -o four --strategy " + strategy);
    CHECK(isReduced("one/in.c"));
    CHECK(read("one/in.c") == read("four/in.c"));
    fs::remove_all(root() / "one");
  }
}

TEST_CASE_FIXTURE(Program, "only the input and the best file are tested again, and the figures add up") {
  logTests();
  run("-j 1 test.sh in.c --stats stats.json --trace trace.tsv");
  const std::vector<std::string> tests = loggedTests();
  CHECK(std::set(tests.begin(), tests.end()).size() == tests.size() - 7);
  CHECK(tests[0] == tests[1]);
  CHECK(tests[2].ends_with(" 0"));

  const auto figure = [&](const std::string& query) {
    return std::stoul(shell("jq '" + query + "' stats.json").out);
  };
  CHECK(figure(".version") == 1);
  CHECK(figure(".tests") == tests.size());
  CHECK(figure("[.passes[].tests] | add") == tests.size());
  CHECK(figure(".tokens_before") == 12 * 13);
  CHECK(figure(".bytes_before") == input.size());
  CHECK(figure(".bytes_after") == read("in.reduced.c").size());
  CHECK(figure("[.passes[].tokens_removed] | add") == figure(".tokens_before - .tokens_after"));
  CHECK(linesOf(root() / "trace.tsv").size() == tests.size() - 9 + figure(".cache_hits"));
  CHECK(shell("awk -F'\\t' 'NF != 8 || $1 != NR' trace.tsv").out.empty());
}

TEST_CASE_FIXTURE(Program, "each list that a minimizer finished is logged") {
  run("test.sh in.c --strategy perses --minimizer wddmin --log-lists lists.jsonl");
  CHECK(shell("jq -c 'select(.weights | length == 12)' lists.jsonl").out ==
        "{\"weights\":[13,13,13,13,13,13,13,13,13,13,13,13],\"kept\":[3,7]}\n");
}

TEST_CASE_FIXTURE(Program, "--max-tests counts the checks too, and --max-time ends a test under way") {
  logTests();
  CHECK_HOLDS(run("-j 1 --max-tests 7 test.sh in.c").out, "Stopped at --max-tests");
  CHECK(loggedTests().size() == 7);

  write("in.c", "int a = 1003, b = 1007;");
  script("test.sh", "[ -s in.c ] || exit 1\n[ $(wc -c <in.c) = 23 ] || sleep 1000");
  CHECK_HOLDS(run("--max-time 0.5 --timeout 2000 test.sh in.c").out, "Stopped at --max-time");
  CHECK(read("in.reduced.c") == read("in.c"));
}

TEST_CASE_FIXTURE(Program, "a candidate that hangs is not interesting") {
  const std::string mark = record("hung");
  script("test.sh", std::string(kWanted) + " && exit 0\n[ -s in.c ] && mkdir " + mark + " && sleep 1000");
  CHECK_HOLDS(run("-j 1 --timeout 2 test.sh in.c").out, "1 timed out");
  CHECK(isReduced("in.reduced.c"));
}

TEST_CASE_FIXTURE(Program, "a script that spoils its files does not spoil the result") {
  script("test.sh", std::string(kWanted) + "; code=$?\necho junk >in.c; chmod a-w . in.c; exit $code");
  run("test.sh in.c");
  CHECK(isReduced("in.reduced.c"));
}

TEST_CASE_FIXTURE(Program, "tests and results get the form that the file was saved in") {
  write("in.c", "\357\273\277int a = 1003;\r\nint b;\r\nint c = 1007;\r\n");
  script("test.sh", std::string("[ $(wc -l <in.c) -ge 2 ] && ") + kWanted);
  run("test.sh in.c");
  const std::string result = read("in.reduced.c");
  CHECK(result.starts_with("\357\273\277"));
  CHECK(result.size() < read("in.c").size());
  CHECK(std::ranges::count(result, '\r') == std::ranges::count(result, '\n'));
}

TEST_CASE_FIXTURE(Program, "the manual's example language reduces its example") {
  const std::string examples = shellQuoted(WHITTLE_SOURCE_DIR "/docs/examples");
  run("--language-path " + examples + " --command \"grep -q '/ 0' {}\" -o out " + examples + "/area.calc");
  CHECK_HOLDS(read("out/area.calc"), "/ 0");
  CHECK(read("out/area.calc").size() < 10);
}

TEST_CASE_FIXTURE(Program, "an empty input is no error") {
  write("empty.c", "");
  CHECK(run("--command true empty.c").err.empty());
  CHECK(read("empty.reduced.c").empty());
}

TEST_CASE_FIXTURE(Program, "a command stands in for a script, whatever the file is called") {
  const std::string name = "-it's a \"$(file)\".C";
  write(name, input);
  run("--command 'cat {} >&2; exit 3' --expect 1003 --expect 1007 --expect-exit 3 -o out -- " +
      shellQuoted(name));
  CHECK(isReduced("out/" + name));

  run("--command 'grep -q 1003 {} && grep -q 1007 {} && kill -ABRT $$' --expect-signal abrt in.c");
  CHECK(isReduced("in.reduced.c"));
  CHECK_HOLDS(run("--command 'cat {}' --expect absent in.c", 1).err, "without printing what --expect");
}

TEST_CASE_FIXTURE(Program, "several files are reduced together, each by its own grammar") {
  // The larger file can lose 1005 only after the smaller one has lost its key.
  write("sub/data.json", R"({"key": 1, "rest": [2, 3], "kept": 4242})");
  script("test.sh", std::string(kWanted) + " && grep -q 4242 sub/data.json && jq . sub/data.json &&\n" +
                        "{ grep -q 1005 in.c || ! grep -q key sub/data.json; }");
  run("test.sh in.c sub/data.json --stats stats.json");
  CHECK(isReduced("in.reduced.c"));
  CHECK_FALSE(holds(read("in.reduced.c"), "1005"));
  CHECK_FALSE(holds(read("sub/data.reduced.json"), "rest"));
  CHECK(shell("jq -j '.files[].language' stats.json").out == "cjson");
}

TEST_CASE_FIXTURE(Program, "a folder is reduced under its own name, without its script") {
  write("project/src/in.c", input);
  write("project/unused.c", input);
  write("project/.git/HEAD", "x");
  script("project/test.sh", std::string("cd project/src && ") + kWanted);
  const std::string test = read("project/test.sh");
  SUBCASE("beside it") {
    run("project/test.sh project/");
    CHECK(isReduced("project.reduced/src/in.c"));
    CHECK_FALSE(has("project.reduced/unused.c"));
    CHECK_FALSE(has("project.reduced/.git"));
    CHECK(read("project/src/in.c") == input);
  }
  SUBCASE("in place") {
    run("--in-place project/test.sh project");
    CHECK(isReduced("project/src/in.c"));
    CHECK(read("project.orig/src/in.c") == input);
  }
  CHECK(read("project/test.sh") == test);
}

TEST_CASE_FIXTURE(Program, "--in-place keeps every original") {
  write("in.c.orig", "older");
  run("--in-place test.sh in.c");
  CHECK(isReduced("in.c"));
  CHECK(read("in.c.orig") == "older");
  CHECK(read("in.c.orig.2") == input);
}

TEST_CASE_FIXTURE(Program, "an earlier result is kept, unless the new one is the same") {
  run("test.sh in.c");
  const std::string earlier = read("in.reduced.c");
  run("test.sh in.c");
  CHECK(listing() == "in.c in.reduced.c test.sh ");
  CHECK_HOLDS(run("-q --max-tests 1 test.sh in.c").err, "is kept as in.reduced.c.earlier");
  CHECK(read("in.reduced.c.earlier") == earlier);
}

TEST_CASE_FIXTURE(Program, "--history keeps each gain, and --also-interesting other bugs") {
  script("test.sh", std::string(kWanted) + " && exit 0\ngrep -q 1003 in.c && exit 7\nexit 1");
  const Finished finished = run("-v test.sh in.c --history gains --also-interesting 7 --stats stats.json");
  const std::set<fs::path> gains(fs::directory_iterator(root() / "gains"), {});
  REQUIRE(gains.size() == std::stoul(shell("jq '[.passes[].gains] | add' stats.json").out));
  CHECK(std::ranges::count(finished.err, '\n') > gains.size());
  for (const fs::path& gain : gains) CHECK(passes(gain));
  CHECK(read(*gains.rbegin()) == read("in.reduced.c"));

  REQUIRE(has("in.c.also"));
  for (const fs::path& other : fs::directory_iterator(root() / "in.c.also")) {
    CHECK_HOLDS(read(other / "in.c"), "1003");
    CHECK_FALSE(passes(other / "in.c"));
  }
}

TEST_CASE_FIXTURE(Program, "Perses's command line works, with the script in each test's folder") {
  write("case/in.c", input);
  write("case/a.h", "");
  write("case/b.h", "");
  script("case/r.sh", std::string("cd \"$(dirname \"$0\")\" && [ -f a.h ] && [ -f b.h ] && ") + kWanted);
  const Finished finished =
      run("--test-script case/r.sh --input-file case/in.c --deps case/a.h,case/b.h --threads auto --lang c "
          "--alg perses_wdd --fixpoint true --query-caching TRUE --verbosity INFO");
  CHECK(isReduced("case/perses_result/in.c"));
  CHECK_HOLDS(finished.err, "whittle: Perses's --verbosity has no meaning here; ignored\n");
}

TEST_CASE_FIXTURE(Program, "a formatter's work is kept only if the test agrees") {
  const std::string flags = "test.sh in.c --call-formatter true --format-cmd ";
  run(flags + "'sed -i 1i//rewritten'");
  CHECK(read("in.reduced.c").starts_with("//rewritten"));
  run(flags + "'sed 1i//printed'");
  CHECK(read("in.reduced.c").starts_with("//printed"));
  CHECK_HOLDS(run(flags + "'sed -i s/1003//'").err, "it stays unformatted");
  CHECK(isReduced("in.reduced.c"));
  CHECK_HOLDS(run(flags + "false").err, "--format-cmd exited with code 1");
}

TEST_CASE_FIXTURE(Program, "a locale that the machine lacks stops neither --grammar nor --slurm") {
  write("Words.g4", "grammar Words;\nall: WORD* EOF;\nWORD: [a-z]+;\nGAP: [ \\n]+ -> skip;\n");
  write("in.words", "one needle two\n");
  const std::string program = "LANG=xx_YY.UTF-8 LC_ALL=xx_YY.UTF-8 \"$WHITTLE\" ";
  const Finished finished = shell(program + "--grammar Words.g4 --command 'grep -q needle {}' in.words");
  CHECK_MESSAGE(finished.code == 0, finished.err);
  CHECK_HOLDS(shell("PATH=/nowhere " + program + "--slurm test.sh in.c").err, "--slurm needs srun");
}

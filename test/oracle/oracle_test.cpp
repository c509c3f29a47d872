#include "oracle/local_oracle.h"

#include <set>

#include "oracle/output_watch.h"
#include "sandbox.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

TestFiles candidate(const std::string& text) {
  return {{"in.txt", std::make_shared<const std::string>(text)}};
}

Property shell(const std::string& command, Expectation expected = {}, uint64_t memoryLimit = 0) {
  return {{"/bin/sh", "-c", command}, std::move(expected), memoryLimit};
}

Outcome await(Oracle& oracle) {
  std::optional<Outcome> outcome;
  eventually([&] { return (outcome = oracle.wait(std::chrono::seconds(1))).has_value(); });
  return outcome.value();
}

Outcome runOnce(Property property, TimeLimit limit = {}) {
  LocalOracle oracle(std::move(property), 1, std::move(limit));
  oracle.start(1, candidate("text"), {.keepOutput = true});
  return await(oracle);
}

}  // namespace

TEST_CASE_FIXTURE(Sandbox, "each test has a fresh folder, a TMPDIR and a process group of its own") {
  LocalOracle oracle(shell(R"sh(
      [ "$(ls -A)" = in.txt ] && [ -z "$(ls -A "$TMPDIR")" ] && [ -d "$TMPDIR" ] || exit 2
      [ "$(cut -d' ' -f5 /proc/$$/stat)" = $$ ] || exit 3
      touch litter "$TMPDIR/litter"; pwd; grep -q yes in.txt)sh"),
                     1, {});
  std::set<std::string> folders;
  for (uint64_t id = 0; id < 6; ++id) {
    oracle.start(id, candidate(id % 2 == 0 ? "yes" : "no"), {.keepOutput = true});
    const Outcome outcome = await(oracle);
    CHECK(outcome.id == id);
    CHECK(outcome.run.code == id % 2);
    CHECK(outcome.interesting == (id % 2 == 0));
    folders.insert(outcome.output);
  }
  CHECK(folders.size() == 6);
  CHECK(oracle.totals().runs == 6);
  oracle.shutDown();
  CHECK(fs::is_empty(temporary()));
}

TEST_CASE_FIXTURE(Sandbox, "tests run side by side") {
  // Each waits for the other.
  const std::string marks = record("marks");
  LocalOracle oracle(
      shell("echo >>" + marks + "; until [ $(wc -l <" + marks + ") = 2 ]; do sleep 0.01; done"), 2, {});
  oracle.start(1, candidate(""), {});
  oracle.start(2, candidate(""), {});
  CHECK(await(oracle).id + await(oracle).id == 3);
}

TEST_CASE_FIXTURE(Sandbox, "a cancelled test dies, frees its slot and is never reported") {
  const std::string pids = record("pids");
  LocalOracle oracle(shell("grep -q quick in.txt || { echo $$ >>" + pids + "; exec sleep 1000; }"), 1, {});
  oracle.start(0, candidate("slow"), {});
  REQUIRE(eventually([&] { return !linesOf(pids).empty(); }));
  oracle.cancel(0);
  for (uint64_t id = 1; id < 300; ++id) {
    oracle.start(id, candidate(id % 2 == 0 ? "slow" : "quick"), {});
    oracle.cancel(id);
  }
  oracle.start(300, candidate("quick"), {});
  CHECK(await(oracle).id == 300);
  for (const std::string& pid : linesOf(pids)) CHECK_FALSE(isAlive(pid));
}

TEST_CASE_FIXTURE(Sandbox, "children and daemons end with their test, though they hold its output") {
  const std::string pids = record("pids");
  const std::string litter = "trap '' TERM; sleep 1000 & echo $! >>" + pids +
                             "; (env -i setsid sh -c 'echo $$ >>" + pids + "; exec sleep 1000' &)" +
                             "; until [ $(wc -l <" + pids + ") = 2 ]; do sleep 0.01; done";
  SUBCASE("when it exits") { CHECK(runOnce(shell(litter)).interesting); }
  SUBCASE("when it runs out of time") {
    const Outcome outcome = runOnce(shell(litter + "; sleep 1000"), TimeLimit(2));
    CHECK(outcome.run.ending == Ending::TimedOut);
    CHECK_FALSE(outcome.interesting);
  }
  REQUIRE(linesOf(pids).size() == 2);
  for (const std::string& pid : linesOf(pids)) CHECK_FALSE(isAlive(pid));
}

TEST_CASE_FIXTURE(Sandbox, "unruly scripts finish and leave nothing") {
  for (const char* const body : {"cat", "read line; true", "rm -r \"$PWD\" \"$TMPDIR\"",
                                 "mkdir -p a/b; touch a/b/c; chmod 0 a/b a . \"${PWD%/*}\"", "ln -s / root",
                                 "exec >&- 2>&-; sleep 0.05", "trap '' TERM; kill 0", "kill $PPID"}) {
    CAPTURE(body);
    CHECK(runOnce(shell(body)).interesting);
    CHECK(fs::is_empty(temporary()));
  }
}

TEST_CASE_FIXTURE(Sandbox, "only the end of a flood of output is kept") {
  const Outcome outcome =
      runOnce(shell("echo first; head -c 200M /dev/zero; echo last", {{"first", "last"}}));
  CHECK(outcome.interesting);
  CHECK(outcome.output.size() == 4000);
  CHECK(outcome.output.ends_with("last\n"));
  CHECK(runOnce(shell("yes"), TimeLimit(0.1)).run.ending == Ending::TimedOut);
}

TEST_CASE_FIXTURE(Sandbox, "expected output, exit codes and signals") {
  CHECK(runOnce(shell("printf 'inter' >&2; sleep 0.05; echo nal; exit 4", {{"internal"}})).interesting);
  CHECK_FALSE(runOnce(shell("echo other", {{"internal"}})).interesting);
  CHECK_FALSE(runOnce(shell("echo internal; exit 4", {{"internal"}, 5})).interesting);
  CHECK_FALSE(runOnce(shell("echo internal; sleep 1000", {{"internal"}}), TimeLimit(0.1)).interesting);
  CHECK(runOnce(shell("exit 5", {{}, 5})).interesting);
  CHECK(runOnce(shell("kill -PIPE $$", {.signal = SIGPIPE})).interesting);
  CHECK(runOnce(shell("sh -c 'kill -SEGV $$'; exit $?", {.signal = SIGSEGV})).interesting);
  CHECK_FALSE(runOnce(shell("exit 11", {.signal = SIGSEGV})).interesting);
}

TEST_CASE_FIXTURE(Sandbox, "the memory limit holds for a test's processes together") {
  const std::string hog = "(head -c 150M /dev/zero; sleep 1000) | tail";
  const uint64_t limit = 250 << 20;
  CHECK(runOnce(shell(hog + " & " + hog, {}, limit)).run.ending == Ending::OutOfMemory);
  CHECK(runOnce(shell("head -c 20M /dev/zero | tail >/dev/null", {}, limit)).interesting);
}

TEST_CASE_FIXTURE(Sandbox, "pages that a test's processes share count once") {
  const std::string forks =
      "x=$(head -c 10M /dev/zero | tr '\\0' x); for i in $(seq 30); do (sleep 0.3; :) & done; wait";
  CHECK(runOnce(shell(forks, {}, 150 << 20)).interesting);
}

TEST_CASE_FIXTURE(Sandbox, "a failure of the machine is an error, not an outcome") {
  CHECK_THROWS_WITH(runOnce({{"/no/such/script"}}),
                    "/no/such/script could not be started: No such file or directory");
  CHECK_THROWS_WITH(runOnce(shell("kill -9 $PPID; sleep 1")), "the process that runs the tests was killed");
}

TEST_CASE_FIXTURE(Sandbox, "leftovers are cleared, but not a live run's folder nor anything else") {
  const Scratch live;
  const std::string here = fs::path(live.path()).replace_extension();
  const std::string ofAnotherMachine = temporary() / "whittle-scratch.0123abcd.live00";
  const std::vector<std::string> kept{here + ".of-my-own", ofAnotherMachine,
                                      temporary() / "whittle-scratch.mine00"};
  for (const std::string& folder : kept) fs::create_directories(folder + "/0");
  fs::create_directories(here + ".dead00/0");
  fs::create_directory_symlink(kept[0], here + ".link00");
  const Scratch next;
  CHECK_FALSE(fs::exists(here + ".dead00"));
  CHECK(fs::exists(live.path()));
  CHECK(fs::exists(here + ".link00"));
  for (const std::string& folder : kept) CHECK(fs::exists(folder + "/0"));
}

TEST_CASE_FIXTURE(Sandbox,
                  "a test during which the kernel kills for memory runs again alone, and is counted") {
  const std::string counts = write("counts", "low 0\noom_kill 4\n");
  const std::string kill =
      "echo oom_kill $((4 + $(echo >>" + record("kills") + "; wc -l <" + record("kills") + "))) >" + counts;
  // The guest meets the first kill, which was not for its sake.
  LocalOracle oracle(
      shell("if grep -q hog in.txt; then " + kill + "; exit 1; fi\nuntil [ -f " + record("kills") +
            " ]; do sleep 0.01; done; sleep 0.1; ! mkdir " + record("failed")),
      2, {}, MemoryKills(counts));
  oracle.start(1, candidate("hog"), {});
  oracle.start(2, candidate("guest"), {});
  for (int outcomes = 0; outcomes < 2; ++outcomes) {
    const Outcome outcome = await(oracle);
    CHECK(outcome.interesting == (outcome.id == 2));
    CHECK((outcome.run.ending == Ending::OutOfMemory) == (outcome.id == 1));
  }
  CHECK(oracle.totals().outOfMemory == 1);
}

TEST_CASE_FIXTURE(Sandbox, "no link among the dependencies lets a test write to the user's files") {
  const fs::path table = write("data/table", "mine");
  write("deps/own", "mine");
  fs::create_symlink(table, root() / "deps/file");
  fs::create_symlink(root() / "data", root() / "deps/folder");
  fs::create_symlink(root() / "deps/own", root() / "deps/inner");
  fs::create_symlink(root() / "deps", root() / "data/back");
  fs::create_symlink("../../user/data/table", root() / "deps/around");
  fs::create_symlink("../in.txt", root() / "deps/input");
  fs::create_symlink("/bin/sh", root() / "deps/tool");
  LocalOracle oracle(
      shell("cd deps && [ -L tool ] && cat input && for link in file folder/table around inner; do\n"
            "cat $link; echo ' spoilt' >$link; done; cat own; echo >folder/back/own"),
      1, {});
  TestFiles files = candidate("text ");
  files.push_back({.name = "deps", .copyOf = root() / "deps"});
  oracle.start(1, files, {.keepOutput = true});
  CHECK(await(oracle).output == "text minemineminemine spoilt\n");
  CHECK(read("data/table") == "mine");
  CHECK(read("deps/own") == "mine");
}

TEST_CASE("the learnt time limit follows the latest passes down to a floor; the patient one never shrinks") {
  TimeLimit limit;
  CHECK(limit.deadline(false).seconds == 600);
  limit.notePass(0.01);
  CHECK(limit.deadline(false).seconds == 0.75);
  CHECK(limit.deadline(true).seconds == 10);
  limit.notePass(3);
  limit.notePass(0.01);
  CHECK(limit.deadline(false).seconds == 30);
  for (int pass = 0; pass < 16; ++pass) limit.notePass(0.01);
  CHECK(limit.deadline(false).seconds == 0.75);
  for (int loop = 0; loop < 8; ++loop) limit.noteLoop();
  CHECK(limit.deadline(false).seconds == 0.25);
  CHECK(limit.deadline(true).seconds == 90);
}

TEST_CASE("a test that loops is over at the limit, and one that is starved or asleep has only stalled") {
  using enum Deadline::Verdict;
  TimeLimit limit;
  limit.notePass(0.02, 0.02);
  const Deadline deadline = limit.deadline(false);
  const Usage looping{.cpuSeconds = 1, .isBusy = true};
  const Usage starved{.cpuSeconds = 0.01, .isBusy = true};
  CHECK(deadline.judge(0.7, looping, 0) == Running);
  CHECK(deadline.judge(1, looping, 4) == Over);
  CHECK(deadline.judge(9, starved, 0) == Running);
  CHECK(deadline.judge(10, starved, 0) == Stalled);
  CHECK(deadline.judge(1, {}, 0.2) == Stalled);
  CHECK(deadline.judge(2.9, {}, 4) == Running);
  CHECK(TimeLimit(2).deadline(true).judge(2, starved, 4) == Over);
}

TEST_CASE_FIXTURE(Sandbox, "a hang can be what is expected") {
  const Expectation hang{.timeout = true};
  CHECK(runOnce(shell("sleep 1000", hang), TimeLimit(0.05)).interesting);
  CHECK_FALSE(runOnce(shell("true", hang)).interesting);
}

TEST_CASE("a pattern matches within one line, however the output is cut up") {
  const auto matches = [](const std::string& pattern, const std::string& output) {
    bool result = false;
    for (const size_t piece : {size_t{1}, size_t{7}, output.size()}) {
      OutputWatch watch({.patterns = {pattern}});
      for (size_t at = 0; at < output.size(); at += piece) watch.append(output.substr(at, piece));
      if (piece > 1) CHECK(watch.sawAll() == result);
      result = watch.sawAll();
      if (output.size() > 1000) break;
    }
    return result;
  };
  CHECK(matches(R"(^in\.c:\d+: (error|bug)$)", "note\nin.c:12: bug\nmore"));
  CHECK(matches(R"(x[[:alpha:]\d]y$)", "x1y"));
  CHECK(matches("after", std::string("a\0after", 7)));
  CHECK(matches("ab+c", std::string(16383, 'x') + "abbc" + std::string(20000, 'x')));
  CHECK_FALSE(matches("one.*two", "one\ntwo\n"));
  CHECK_FALSE(matches("^$", "one\ntwo\n"));
  CHECK_FALSE(matches("bug$", "bugs\n"));
  // As grep -E does in a UTF-8 locale. Other lines go by their bytes.
  CHECK(matches("^error: .x.$", "\377\nerror: ‘x’\n"));
  CHECK(matches("^[[:alpha:]]é+$", "éééé"));
  CHECK(matches("^caf.$", "caf\351"));
  CHECK_FALSE(matches("^..$", "é"));
  CHECK_FALSE(matches("[‘]", "’"));
  CHECK_THROWS(LinePattern("(unclosed"));
}

TEST_CASE_FIXTURE(Sandbox, "the candidate is handed over as an argument or on standard input") {
  const Property property{.command = {"/bin/sh", "-c", R"(cd /; echo "$#"; cat "$@")", "sh"},
                          .inputs = {"in.txt"}};
  LocalOracle oracle(property, 1, {});
  const auto output = [&](Handover handover) {
    oracle.start(1, candidate("text"), {.keepOutput = true, .handover = handover});
    return await(oracle).output;
  };
  CHECK(output(Handover::Name) == "0\n");
  CHECK(output(Handover::Argument) == "1\ntext");
  CHECK(output(Handover::StandardInput) == "0\ntext");
}

TEST_CASE("{{}} is a literal {}") {
  CHECK(withFileNames("grep 'f() {{}}' {}", {"a.c"}) == "grep 'f() {}' a.c");
}

TEST_CASE_FIXTURE(Sandbox, "any file name reaches a command as text, wherever in it the {} stands") {
  const auto outputOf = [](const std::string& command, const std::vector<std::string>& names) {
    LocalOracle oracle(shell(withFileNames(command, names)), 1, {});
    TestFiles files;
    for (const std::string& name : names)
      files.push_back({name, std::make_shared<const std::string>("text")});
    oracle.start(1, files, {.keepOutput = true});
    return await(oracle).output;
  };
  for (const std::string command :
       {"cat {}", "cat '{}'", "cat \"{}\"", "true \\' && cat ./{}", R"x(printf %s "$(cat {})")x",
        R"x(printf %s "$( (true); cat "{}")")x", "printf %s \"`cat {}`\"", "# it's\ncat {}",
        "f() { cat {}; }; f other", "set -- other; cat {}", "sh -c 'cat {}'", "/bin/sh -ec \"cat '{}'\"",
        R"x(timeout 9 sh -c 'sh -c "cat {}"')x", "eval cat {}", "sh -c 'cat \"$@\"' sh {}",
        "sh <<END\ncat {}\nEND", "sh <<'END'\ncat {}\nEND", "true <<-END\n\tit's\n\tEND\ncat {}"}) {
    CAPTURE(command);
    for (const std::string name :
         {"a b.c", "it's.c", "\"q\".c", "$(echo x);`y`*.c", "-rf.c", "a\nb\\.c", "{}.c"}) {
      CAPTURE(name);
      CHECK(outputOf(command, {name}) == "text");
    }
    if (!holds(command, "./{}")) CHECK(outputOf(command, {"a.c", "b; c"}) == "texttext");
  }
  CHECK(outputOf("cat <<END\n'{}'\nEND", {"$(a) b"}) == "'$(a) b'\n");
  CHECK(outputOf("cat <<'END'\n{}\nEND", {"$(a) b"}) == "$(a) b\n");
  CHECK_THROWS_WITH(withFileNames("cat <<'END'\n{}\nEND", {"a\nEND"}), doctest::Contains("here-document"));
}

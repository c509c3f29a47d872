#include "oracle/local_oracle.h"

#include <set>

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
  LocalOracle oracle(std::move(property), 1, limit);
  oracle.start(1, candidate("text"), true);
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
    oracle.start(id, candidate(id % 2 == 0 ? "yes" : "no"), true);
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
  oracle.start(1, candidate(""), false);
  oracle.start(2, candidate(""), false);
  CHECK(await(oracle).id + await(oracle).id == 3);
}

TEST_CASE_FIXTURE(Sandbox, "a cancelled test dies, frees its slot and is never reported") {
  const std::string pids = record("pids");
  LocalOracle oracle(shell("grep -q quick in.txt || { echo $$ >>" + pids + "; exec sleep 1000; }"), 1, {});
  oracle.start(0, candidate("slow"), false);
  REQUIRE(eventually([&] { return !linesOf(pids).empty(); }));
  oracle.cancel(0);
  for (uint64_t id = 1; id < 300; ++id) {
    oracle.start(id, candidate(id % 2 == 0 ? "slow" : "quick"), false);
    oracle.cancel(id);
  }
  oracle.start(300, candidate("quick"), false);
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

TEST_CASE_FIXTURE(Sandbox, "a failure of the machine is an error, not an outcome") {
  CHECK_THROWS_WITH(runOnce({{"/no/such/script"}}),
                    "/no/such/script could not be started: No such file or directory");
  CHECK_THROWS_WITH(runOnce(shell("kill -9 $PPID; sleep 1")), "the process that runs the tests was killed");
}

TEST_CASE_FIXTURE(Sandbox, "leftovers are cleared, but not a live run's folder nor anything else") {
  const Scratch live;
  for (const char* const name : {"whittle-scratch.dead00/0", "whittle-scratch.of-my-own", "other"}) {
    fs::create_directories(temporary() / name);
  }
  fs::create_directory_symlink(temporary() / "other", temporary() / "whittle-scratch.link00");
  const Scratch next;
  CHECK_FALSE(fs::exists(temporary() / "whittle-scratch.dead00"));
  CHECK(fs::exists(live.path()));
  CHECK(fs::exists(temporary() / "whittle-scratch.of-my-own"));
  CHECK(fs::exists(temporary() / "whittle-scratch.link00"));
}

TEST_CASE("the learnt time limit has a floor, never shrinks, and stretches under load") {
  TimeLimit limit;
  CHECK(limit.seconds() == 600);
  limit.notePass(0.01);
  CHECK(limit.seconds() == 10);
  limit.notePass(3);
  limit.notePass(0.01);
  CHECK(limit.seconds() == 30);
  CHECK(limit.seconds(0.2) == 30);
  CHECK(limit.seconds(4) == 120);
  CHECK(TimeLimit(2).seconds(4) == 2);
}

TEST_CASE_FIXTURE(Sandbox, "any file name reaches a command as one word, in the user's quotes too") {
  for (const std::string name :
       {"a b.c", "it's.c", "\"q\".c", "$(touch x);`y`*.c", "-rf.c", "a\nb\\.c", "{}.c"}) {
    for (const char* const command : {"cat {}", "cat '{}'", "cat \"{}\"", "true \\' && cat ./{}"}) {
      CAPTURE(name);
      CAPTURE(command);
      LocalOracle oracle(shell(withFileNames(command, {name})), 1, {});
      oracle.start(1, {{name, std::make_shared<const std::string>("content")}}, true);
      CHECK(await(oracle).output == "content");
    }
  }
}

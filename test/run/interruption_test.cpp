#include <random>
#include <set>

#include "program.h"
#include "store/journal.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

/// A run whose tenth test hangs, with a child and a daemon, all deaf to signals.
struct StuckRun : Program {
  StuckRun() {
    logTests("if [ $(wc -l <" + record("tests") + ") = 10 ]; then\n  trap '' INT TERM HUP\n" +
             "  setsid sleep 1000 & daemon=$!\n  sleep 1000 & printf '%s\\n' $PPID $$ $! $daemon >" + pids +
             "\n  wait\nfi\n" + kWanted);
    process = start("-j 1 --timeout 2000 test.sh in.c --stats stats.json");
    REQUIRE(eventually([&] { return linesOf(pids).size() == 4; }));
  }

  bool anyAlive() const { return std::ranges::any_of(linesOf(pids), isAlive); }

  const std::string pids = record("pids");
  pid_t process = 0;
};

}  // namespace

TEST_CASE("a signal ends the run with the best file saved and nothing left behind") {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    CAPTURE(signal);
    std::signal(SIGHUP, SIG_DFL);  // in case the tests run under nohup
    const StuckRun stuck;
    ::kill(stuck.process, signal);
    CHECK(stuck.finish(stuck.process).code == 130);
    CHECK_FALSE(stuck.anyAlive());
    CHECK(fs::is_empty(stuck.temporary()));
    CHECK(stuck.passes("in.reduced.c"));
    CHECK(stuck.shell("jq -j .end stats.json").out == "interrupted");
  }
}

TEST_CASE_FIXTURE(Program, "a signal also ends a run that is stuck outside any test") {
  // Opening a pipe that nobody reads blocks, as a long parse would.
  REQUIRE(shell("mkfifo pipe").code == 0);
  const pid_t process = start("test.sh in.c --trace pipe");
  REQUIRE(eventually([&] { return !fs::is_empty(temporary()); }));
  ::kill(process, SIGTERM);
  CHECK(finish(process).code == 130);
  CHECK(fs::is_empty(temporary()));
}

TEST_CASE_FIXTURE(StuckRun, "after SIGKILL the tests still end, and the scratch folder goes") {
  ::kill(process, SIGKILL);
  finish(process);
  CHECK(eventually([&] { return !anyAlive() && fs::is_empty(temporary()); }));
}

TEST_CASE_FIXTURE(StuckRun, "if the keeper is killed as well, the next run clears what is left") {
  ::kill(process, SIGSTOP);
  const std::string keeper = linesOf(pids).front();
  ::kill(std::stoi(keeper), SIGKILL);
  ::kill(process, SIGKILL);
  finish(process);
  REQUIRE(eventually([&] { return !isAlive(keeper); }));
  REQUIRE(anyAlive());
  REQUIRE_FALSE(fs::is_empty(temporary()));
  write(draftOf("in.reduced.c"), "a half-written draft");

  run("--resume -j 1 --timeout 2000 test.sh in.c");
  CHECK(eventually([&] { return !anyAlive(); }));
  CHECK(listing() == "in.c in.reduced.c stats.json test.sh ");
}

TEST_CASE_FIXTURE(StuckRun, "a second run leaves a live one alone, and may not write its result") {
  CHECK(finish(start("--command 'grep 1003 {}' in.c -o other")).code == 0);
  const Finished rival = finish(start("test.sh in.c"));
  CHECK(rival.code == 2);
  CHECK_HOLDS(rival.err, "another run is writing the same result");
  CHECK(std::ranges::all_of(linesOf(pids), isAlive));
  CHECK_FALSE(fs::is_empty(temporary()));
  ::kill(process, SIGTERM);
  CHECK(finish(process).code == 130);
}

TEST_CASE_FIXTURE(Program, "after each of 100 kills at random moments the result is whole and passes") {
  const std::string large = functions(200);
  write("in.c", large);
  const std::string passed = record("passed");
  logTests("[ $(grep -o '1[01][27]3' in.c | sort -u | wc -l) = 4 ] && cksum <in.c >>" + passed);
  std::mt19937 random(5);
  std::set<std::string> results;
  for (int kills = 0; kills < 100;) {
    const size_t testsBefore = loggedTests().size();
    const pid_t process = start(random() % 10 == 0 ? "-j 2 test.sh in.c" : "-j 2 --resume test.sh in.c");
    // Counted in tests, so that the kills land all over a run on a machine of any speed.
    const size_t tests = random() % 16;
    REQUIRE(eventually(
        [&] { return loggedTests().size() >= testsBefore + tests || !isAlive(std::to_string(process)); }));
    std::this_thread::sleep_for(std::chrono::microseconds(random() % 10'000));
    ::kill(process, SIGKILL);
    const Finished finished = finish(process);
    REQUIRE_MESSAGE((finished.code == -SIGKILL || finished.code == 0), finished.err);
    if (finished.code != 0) ++kills;
    if (!has("in.reduced.c")) continue;
    const std::string result = shell("cksum <in.reduced.c").out;
    REQUIRE(holds("\n" + readFile(passed), "\n" + result));
    results.insert(result);
    if (finished.code == 0) fs::remove(root() / "in.reduced.c");
  }
  CHECK(results.size() >= 5);
  CHECK(eventually([&] {
    return finish(start("--resume --max-tests 3 test.sh in.c")).code == 0 && fs::is_empty(temporary());
  }));
  CHECK_FALSE(holds(listing(), "draft"));
  CHECK(read("in.c") == large);
}

TEST_CASE_FIXTURE(Program, "--resume repeats no finished test") {
  logTests();
  std::string flags = "-j 1 test.sh in.c";
  std::string result = "in.reduced.c";
  SUBCASE("beside the input") {}
  SUBCASE("in place") {
    flags += " --in-place";
    result = "in.c";
  }
  run(flags + " --max-tests 12");
  const std::vector<std::string> first = loggedTests();
  const std::string saved = shell("cksum <" + result).out;
  fs::remove(record("tests"));

  const Finished finished = run(flags + " --resume");
  CHECK_HOLDS(finished.err, "resuming with 10 known outcomes");
  CHECK_FALSE(holds(finished.err, "warning"));
  const std::vector<std::string> second = loggedTests();
  REQUIRE(second.size() > 2);
  CHECK(second.front() + "\n" == saved);
  // All but the checks of the saved result and of the new one.
  const auto lastChecks = std::ranges::find(second.begin() + 1, second.end(), second.back());
  CHECK(std::find_first_of(second.begin() + 1, lastChecks, first.begin(), first.end()) == lastChecks);
  CHECK(isReduced(result));
  CHECK_FALSE(holds(listing(), "state"));
  CHECK_FALSE(has("in.c.orig.2"));
}

TEST_CASE_FIXTURE(Program, "--resume notices what has changed") {
  const std::string state = ".in.reduced.c.whittle-state";
  const std::string resume = "--resume test.sh in.c";
  CHECK_HOLDS(run(resume + " --max-tests 12").err, "no saved result to resume from");
  const std::string saved = read("in.reduced.c");

  SUBCASE("the input") {
    write("in.c", input + "int more;\n");
    CHECK_HOLDS(run(resume, 2).err, "the input has changed");
    CHECK(read("in.reduced.c") == saved);
  }
  SUBCASE("the script") {
    script("test.sh", "grep -q 1003 in.c");
    CHECK_HOLDS(run(resume).err, "the test, its --deps or its limits have changed");
    CHECK_FALSE(holds(read("in.reduced.c"), "1007"));
  }
  SUBCASE("the result") {
    write("in.reduced.c", "int edited;");
    const std::string message = run(resume, 1).err;
    CHECK_HOLDS(message, "the saved result has changed");
    CHECK_HOLDS(message, "the saved result is not interesting");
  }
  SUBCASE("the format") {
    write(state, "whittle-state 4\n");
    CHECK_HOLDS(run(resume, 2).err, "has format version 4");
  }
  SUBCASE("a torn last line") {
    write(state, read(state) + "1 00ab");
    run(resume + " --max-tests 4");
    CHECK(parseState(read(state)).soundBytes == read(state).size());
  }
}

TEST_CASE("version 1 of the state is read up to its first damaged line") {
  const std::string digest = "0123456789abcdef00000000000000ff\n";
  const std::string sound = "whittle-state 1\ninput " + digest + "property " + digest + "1 " + digest;
  const SavedState state = parseState(sound + "0 not a digest\n0 " + digest);
  const Digest expected{0x0123456789abcdef, 0xff};
  CHECK(state.fingerprint.input == expected);
  CHECK(state.outcomes == OutcomeCache{{expected, {true}}});
  CHECK(state.soundBytes == sound.size());
  CHECK_THROWS_WITH(parseState("whittle-state 1\ninput 12\n"), "the saved state is damaged");
}

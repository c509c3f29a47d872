// Against a real Slurm. The first test starts one, and runs the suite "on slurm" inside it.

#include "with_workers.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

struct OnSlurm : WithWorkers {
  OnSlurm() { REQUIRE_MESSAGE(std::getenv("INSIDE_WITH_SLURM") != nullptr, "this suite needs with_slurm"); }

  /// Beside a run, whose output `shell` would overwrite.
  std::string ask(const std::string& command) const {
    REQUIRE(std::system(("{ " + command + "; } >" + record("answer")).c_str()) == 0);
    return readFile(record("answer"));
  }

  bool queueEmpties() const {
    return eventually([&] { return ask("sleep 0.1; squeue --noheader").empty(); });
  }

  /// Slurm may end a step a moment after Whittle has.
  void checkFinishes(pid_t process) const {
    const Finished finished = finish(process);
    messages = finished.err;
    REQUIRE_MESSAGE(finished.code == 0, messages);
    CHECK(read("in.reduced.c") == localResult);
    CHECK(queueEmpties());
    CHECK(eventually([&] { return nothingIsLeft(); }));
  }

  void logNodes(const std::string& before = "") const {
    script("test.sh", "echo $SLURMD_NODENAME $SLURM_JOB_ID >>" + record("nodes") + "\n" + before + kWanted);
  }
  std::string nodes() const { return ask("cut -d' ' -f1 " + record("nodes") + " | sort -u | xargs"); }
  std::string jobs() const { return ask("cut -d' ' -f2 " + record("nodes") + " | sort -u"); }
};

}  // namespace

TEST_CASE_FIXTURE(Program, "on a real Slurm") {
  constexpr int kCannotRun = 77;
  const Finished finished =
      shell(shellQuoted(WHITTLE_SOURCE_DIR "/test/cluster/with_slurm") + " " +
            shellQuoted(fs::read_symlink("/proc/self/exe").string()) + " --no-skip -ts='on slurm'");
  if (finished.code == kCannotRun) {
    MESSAGE("skipped: the tests on a real Slurm, which needs ", finished.out);
    return;
  }
  CHECK_MESSAGE(finished.code == 0, finished.out, finished.err);
  CHECK_FALSE(holds(finished.out, " 0 passed"));
}

TEST_SUITE("on slurm" * doctest::skip()) {
  TEST_CASE_FIXTURE(OnSlurm, "an allocation of its own gives the result of a local run") {
    logNodes();
    checkFinishes(start(std::string("--slurm -j 6 --slurm-args '--partition=main -t 10'") + kFiles));
    CHECK_HOLDS(messages, "6 tests at once on 2 nodes");
    CHECK_FALSE(holds(messages, "warning"));
  }

  TEST_CASE_FIXTURE(OnSlurm,
                    "inside an allocation, even in a step, it takes all CPUs and asks for no other") {
    logNodes();
    checkFinishes(startShell(std::string("salloc -N2 -n6 srun -N1 -n1 \"$WHITTLE\" --slurm") + kFiles));
    CHECK_HOLDS(messages, "6 tests at once on 2 nodes");
    CHECK_HOLDS(messages, "Granted job allocation " + jobs());
  }

  TEST_CASE_FIXTURE(OnSlurm, "inside an allocation, each test gets its --cpus-per-task") {
    logNodes("echo $SLURM_CPUS_ON_NODE >>" + record("cpus") + "\n");
    std::string command = "salloc -N1 -n2 -c2 \"$WHITTLE\" --slurm";
    SUBCASE("of the allocation") {}
    SUBCASE("of --slurm-args") { command = "salloc -N1 -n4 \"$WHITTLE\" --slurm --slurm-args='-c 2'"; }
    checkFinishes(startShell(command + kFiles));
    CHECK_HOLDS(messages, "2 tests at once on 1 node");
    CHECK(ask("sort -u " + record("cpus")) == "4\n");
  }

  TEST_CASE_FIXTURE(OnSlurm, "what Slurm takes away costs no outcome") {
    std::string message = "was lost; it is replaced";
    SUBCASE("a killed worker") { atFirstGain(std::string("kill -KILL ") + kWorker); }
    SUBCASE("a cancelled step") { atFirstGain("scancel $SLURM_JOB_ID.$SLURM_STEP_ID; sleep 1000"); }
    SUBCASE("a cancelled job") {
      atFirstGain("scancel $SLURM_JOB_ID; sleep 1000");
      message = "has ended; asking for another";
    }
    checkFinishes(start(std::string("--slurm -j 1") + kFiles));
    CHECK_HOLDS(messages, message);
    CHECK(victimRanAgain());
  }

  TEST_CASE_FIXTURE(OnSlurm, "a node without the compiler is named, and exchanged for another") {
    logNodes("[ \"$SLURMD_NODENAME\" != n1 ] || { echo cc: not found; exit 127; }\n");
    checkFinishes(start(std::string("--slurm -j 2") + kFiles));
    CHECK_HOLDS(messages, "node n1 is left out, since it fails the input");
    CHECK_HOLDS(messages, "cc: not found");
    CHECK(nodes() == "n1 n2\n");
  }

  TEST_CASE_FIXTURE(OnSlurm, "a refusal is passed on") {
    const std::string mistyped = run(std::string("--slurm -j 2 --slurm-args '-p none'") + kFiles, 3).err;
    CHECK_HOLDS(mistyped, "Slurm refused an allocation for 2 tasks");
    CHECK_HOLDS(mistyped, "invalid partition");
    CHECK_HOLDS(run(std::string("--slurm -j 200") + kFiles, 3).err,
                "Slurm refused an allocation for 200 tasks");
    CHECK(queueEmpties());
  }

  TEST_CASE("however Whittle ends, it leaves no job in the queue") {
    for (const int signal : {SIGINT, SIGKILL}) {
      CAPTURE(signal);
      const OnSlurm run;
      const pid_t running = run.startStuck("--slurm -j 8");
      const pid_t waiting = run.start(std::string("--slurm -j 1 -o other") + WithWorkers::kFiles);
      REQUIRE(eventually([&] { return !run.ask("sleep 0.1; squeue --noheader --states=pending").empty(); }));
      ::kill(waiting, signal);
      CHECK(run.finish(waiting).code == (signal == SIGINT ? 130 : -SIGKILL));
      CHECK(eventually([&] { return run.ask("sleep 0.1; squeue --noheader --states=pending").empty(); }));
      ::kill(running, signal);
      CHECK(run.finish(running).code == (signal == SIGINT ? 130 : -SIGKILL));
      CHECK(run.queueEmpties());
      CHECK(eventually([&] { return run.nothingIsLeft(); }));
    }
  }
}

// Workers behind launchers of this machine.

#include <set>

#include "with_workers.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

/// The flag for a launcher that runs `commands`, and then its arguments.
std::string launcher(const std::string& commands) {
  return " --worker-command " + shellQuoted("sh -c " + shellQuoted(commands + "\nexec \"$@\"") + " launcher");
}

const std::string kOneWorker = "-j 1 --worker-command env";
const std::string kNeedsCompiler = "[ -z \"$BARE\" ] || { echo cc: not found; exit 127; }\n";

}  // namespace

TEST_CASE_FIXTURE(WithWorkers, "workers give the result of a local run, whatever launches them") {
  script("test.sh", std::string("echo $PLACE >>") + record("places") + "\n" + kWanted);
  // Like ssh, the last one prints a banner and hands its words to a shell.
  CHECK(resultOf("-j 6 --worker-command 'env PLACE=a' --worker-command 'PLACE=b sh -c'" +
                 launcher("echo Welcome; printf 'no line end'; PLACE=c exec sh -c \"$*\"")) == localResult);
  CHECK_FALSE(holds(messages, "warning"));
  const std::vector<std::string> places = linesOf(record("places"));
  CHECK(std::set(places.begin(), places.end()) == std::set<std::string>{"a", "b", "c"});
}

TEST_CASE_FIXTURE(WithWorkers, "a launcher may name the worker's program itself") {
  CHECK(resultOf("-j 1 --worker-command '\"$WHITTLE\" --worker'") == localResult);
}

TEST_CASE_FIXTURE(WithWorkers, "the script and the dependencies need no shared file system") {
  script("lib/tool", "exit 0");
  REQUIRE(shell("mkdir lib/empty && ln -s tool lib/link && head -c 2500000 /dev/urandom >data").code == 0);
  script("test.sh", "lib/link && [ -L lib/link ] && [ -d lib/empty ] && cmp data " + record("away/data") +
                        " && rm -r lib data && " + kWanted);
  fs::create_directory(record("away"));
  run("-j 1 --max-tests 12 --deps lib --deps data" + launcher("mv lib data test.sh " + record("away")) +
      kFiles);
  CHECK_FALSE(has("test.sh"));
  CHECK(passes("in.reduced.c"));
  CHECK(read("in.reduced.c").size() < input.size());
}

TEST_CASE_FIXTURE(WithWorkers, "a script that the worker can see runs in its own place") {
  script("beside.sh", kWanted);
  script("test.sh", "\"$(dirname \"$0\")/beside.sh\"");
  CHECK(resultOf(kOneWorker) == localResult);
}

TEST_CASE_FIXTURE(WithWorkers, "a worker gets the input once, and then only changes") {
  const std::string large = functions(2000);
  write("in.c", large);
  script("test.sh", "wc -c <in.c >>" + record("sizes") + "; [ $(grep -c 'x + [0-9]*[05];' in.c) = 400 ]");
  run("-j 1 --max-tests 60" + launcher("tee " + record("sent") + " | \"$@\"; exit") + kFiles);
  size_t tested = 0;
  for (const std::string& size : linesOf(record("sizes"))) tested += std::stoul(size);
  CHECK(tested > 20 * large.size());
  CHECK(fs::file_size(record("sent")) < tested / 5);
}

TEST_CASE_FIXTURE(WithWorkers, "a worker has the limits and expectations of a local job") {
  const std::string flags = kOneWorker + " --effort quick in.c --command ";
  CHECK_HOLDS(run(flags + "'sleep 1000' --timeout 0.05", 1).err, "ran out of time");
  CHECK_HOLDS(
      run(flags + "'x=$(head -c 20000000 /dev/zero | tr \\\\0 x); sleep 1000' --memory-limit 16M", 1).err,
      "more memory than --memory-limit");
  run(flags + "'cat {}; exit 4' --expect 1003 --expect-regex '10+7' --expect-exit 4");
  CHECK(isReduced("in.reduced.c"));
}

TEST_CASE_FIXTURE(WithWorkers, "a worker that fails the input is named and left out") {
  // The sound worker waits until the other has failed, so that the run cannot end first.
  script("test.sh", "echo >>" + record("tried$BARE") + "\n" + kNeedsCompiler + kWanted);
  CHECK(resultOf("-j 4 --worker-command 'env BARE=1'" +
                 launcher("until [ \"$(wc -l <" + record("tried1") + ")\" = 5 ]; do sleep 0.05; done")) ==
        localResult);
  CHECK_HOLDS(messages, "the worker of 'env BARE=1' on ");
  CHECK_HOLDS(messages,
              "is left out, since it fails the input: the test exited with code 127\n  cc: not found");
  CHECK(linesOf(record("tried1")).size() == 5);
}

TEST_CASE_FIXTURE(WithWorkers, "a flaky test does not cost a worker") {
  script("test.sh",
         "echo >>" + record("runs") + "; [ $(wc -l <" + record("runs") + ") -gt 3 ] && " + kWanted);
  CHECK(resultOf(kOneWorker) == localResult);
  CHECK_FALSE(holds(messages, "left out"));
}

TEST_CASE_FIXTURE(WithWorkers, "a worker gets more tries once the test has shown itself flaky here") {
  const std::string runs = record("runs$THERE");
  script("test.sh", "echo >>" + runs + "; [ $(wc -l <" + runs + ") -gt ${THERE:-1} ] && " + kWanted);
  resultOf("-j 1 --max-tests 40 --worker-command 'env THERE=7'");
  CHECK(passes("in.reduced.c"));
  CHECK_FALSE(holds(messages, "left out"));
}

TEST_CASE_FIXTURE(WithWorkers,
                  "a script that takes its file as an argument or on its input works there too") {
  SUBCASE("argument") { script("test.sh", "[ $# = 1 ] && grep -q 1003 \"$1\""); }
  SUBCASE("standard input") { script("test.sh", "grep -q 1003"); }
  const std::string result = resultOf("-j 2 --worker-command env --worker-command env");
  CHECK_HOLDS(result, "1003");
  CHECK(result.size() < input.size() / 4);
  CHECK_FALSE(holds(messages, "left out"));
}

TEST_CASE_FIXTURE(WithWorkers, "if all workers fail the input, this machine tells whose fault it is") {
  const std::string flags = std::string("-j 2 --worker-command 'env BARE=1'") + kFiles;
  script("test.sh", kNeedsCompiler + kWanted);
  const std::string theirs = run(flags, 3).err;
  CHECK_HOLDS(theirs, "cc: not found");
  CHECK_HOLDS(theirs, "the input passes on this machine, but on no worker");
  CHECK_FALSE(holds(theirs, "not interesting"));

  write("needed.h", "");
  script("test.sh", "echo bare is $BARE; cat needed.h");
  const std::string ours = run(flags, 1).err;
  CHECK_HOLDS(ours, "the input is not interesting");
  CHECK_HOLDS(ours, "bare is 1");
  CHECK_HOLDS(ours, "--deps needed.h");
}

TEST_CASE_FIXTURE(WithWorkers, "a lost worker costs no outcome, and is replaced") {
  std::string flags = kOneWorker;
  std::string message = "was lost; it is replaced";
  SUBCASE("killed") { atFirstGain(std::string("kill -KILL ") + kWorker); }
  SUBCASE("preempted, with its test the first to die") {
    atFirstGain(std::string("worker=") + kWorker + "; echo $$ $worker >" + record("victims") +
                "; sleep 1000");
    fs::remove(record("victims"));
    flags = "-j 1" + launcher("[ -e " + record("victims") + " ] || { until [ -s " + record("victims") +
                              " ]; do sleep 0.05; done; kill -TERM $(cat " + record("victims") + "); } &");
  }
  SUBCASE("without its keeper") {
    atFirstGain("kill -KILL $PPID");
    message = "failed: the process that runs the tests was killed";
  }
  SUBCASE("silent") {
    atFirstGain(std::string("kill -STOP ") + kWorker);
    flags += " --worker-timeout 2";
    message = "has been silent for 2.0 s";
  }
  SUBCASE("suspended for a while") {
    atFirstGain(std::string("kill -STOP ") + kWorker + "; kill -CONT " + kWorker);
    message = "";
  }
  CHECK(resultOf(flags) == localResult);
  CHECK_HOLDS(messages, message);
  CHECK(victimRanAgain());
}

TEST_CASE_FIXTURE(WithWorkers, "a worker that cannot be used gets a clear error") {
  const auto errorOf = [&](const std::string& flags) { return run(flags + kFiles, 3).err; };
  const std::string missing = errorOf("--worker-command no-such-launcher");
  CHECK_HOLDS(missing, "did not start");
  CHECK_HOLDS(missing, "no-such-launcher: ");
  CHECK_HOLDS(missing, "no worker is left");
  CHECK_HOLDS(errorOf(launcher("echo whittle-worker 99.0/7 far; exec cat")),
              "on far is left out, since it has version 99.0/7 of Whittle, and this is ");
  CHECK_HOLDS(errorOf(launcher("echo 'whittle: error: unknown option --worker' >&2; exit 2")),
              "has an older version of Whittle");
  CHECK_HOLDS(errorOf("--worker-command 'env TMPDIR=/no/such/folder'"),
              "cannot make a scratch folder in /no/such");
  CHECK_HOLDS(errorOf(launcher("\"$@\" | sed -u 's/whittle>/&0/'; exit")),
              "a message was damaged on its way");
  CHECK_FALSE(has("in.reduced.c"));
}

TEST_CASE_FIXTURE(WithWorkers, "a launcher that hangs is tried again") {
  const std::string hung = record("hung");
  const std::string once = "[ -e " + hung + " ] || { echo $$ >" + hung + "; exec sleep 1000; }";
  CHECK(resultOf("-j 1 --worker-timeout 1" + launcher(once)) == localResult);
  CHECK_FALSE(isAlive(linesOf(hung).at(0)));
}

TEST_CASE_FIXTURE(WithWorkers, "a test that kills every worker ends the run, and is no outcome") {
  script("test.sh", std::string(kWanted) + " || exit\n[ $(wc -c <in.c) = " + std::to_string(input.size()) +
                        " ] || { kill -KILL " + kWorker + "; sleep 1000; }");
  const std::string three = " --worker-command env --worker-command env --worker-command env";
  const Finished finished = finish(start("-j 1" + three + kFiles));
  CHECK(finished.code == 3);
  CHECK_HOLDS(finished.err, "8 workers were lost while they ran the same test");
  CHECK(read("in.reduced.c") == input);
}

TEST_CASE_FIXTURE(WithWorkers, "a project is reduced on workers as it is here") {
  for (int i = 0; i < 30; ++i) write("project/src/" + std::to_string(i) + ".c", functions(i % 10));
  REQUIRE(shell("mkdir project/empty && ln -s src/9.c project/link").code == 0);
  script("test.sh", "[ -d project/empty ] && grep -q 1008 project/link && grep -q 1002 project/src/25.c");
  run("-j 2 --effort quick --timeout 2000 -o here test.sh project");
  run("-j 4 --effort quick --timeout 2000 -o there test.sh project --worker-command env --worker-command "
      "env");
  CHECK(shell("diff -r --no-dereference here there").code == 0);
  CHECK_FALSE(has("there/project/src/8.c"));
}

TEST_CASE_FIXTURE(WithWorkers, "wrong use of the cluster's flags names the cause") {
  const auto errorOf = [&](const std::string& flags) { return run(flags + kFiles, 2).err; };
  CHECK_HOLDS(errorOf("--slurm --worker-command env"), "cannot be used together");
  CHECK_HOLDS(errorOf("--slurm-args '-t 10'"), "--slurm-args needs --slurm");
  CHECK_HOLDS(errorOf("--worker-timeout 0.1"), "--worker-timeout: expected 1 second or more");
  const Finished finished = shell(std::string("PATH=$TMPDIR \"$WHITTLE\" --slurm") + kFiles);
  CHECK(finished.code == 2);
  CHECK_HOLDS(finished.err, "--slurm needs srun, which is not in PATH");
}

TEST_CASE("however Whittle ends, its workers and launchers do, and leave nothing") {
  for (const int signal : {SIGINT, SIGKILL}) {
    CAPTURE(signal);
    const WithWorkers run;
    const std::string deaf = run.record("deaf");
    const std::string neverStarts =
        launcher(std::string("echo $$ >").append(deaf).append("; exec sleep 1000"));
    const pid_t process = run.startStuck(kOneWorker + neverStarts);
    REQUIRE(eventually([&] { return linesOf(deaf).size() == 1; }));
    ::kill(process, signal);
    CHECK(run.finish(process).code == (signal == SIGINT ? 130 : -SIGKILL));
    CHECK(eventually([&] { return run.nothingIsLeft() && !isAlive(linesOf(deaf).front()); }));
    CHECK(run.passes("in.reduced.c"));
  }
}

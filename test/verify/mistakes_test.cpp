#include "program.h"

using namespace whittle;
using namespace whittle::testing;

TEST_CASE_FIXTURE(Program,
                  "an input that is not interesting gets the output, and a command that repeats it") {
  script("my test.sh", "echo \"saw $(wc -l <in.c) lines\" >&2; exit 4");
  const std::string message = run("'my test.sh' in.c --stats stats.json", 1).err;
  CHECK_HOLDS(message, "exited with code 4. Its output ends:\n  saw 36 lines");
  CHECK(listing() == "in.c my test.sh test.sh ");

  const Finished byHand = shell(message.substr(message.find("(cd ")));
  CHECK(byHand.err == "saw 36 lines\n");
  CHECK(byHand.out == "exit code 4\n");
}

TEST_CASE_FIXTURE(Program, "a test that needs its neighbours is told of --deps, and harms none of them") {
  write("include/needed.h", "x");
  write("unrelated.txt", "x");
  script("test.sh", std::string("rm -f *.txt; cat include/needed.h && ") + kWanted);
  CHECK_HOLDS(run("test.sh in.c", 1).err, "that it needs with: --deps include\n");
  CHECK(has("unrelated.txt"));
  run("test.sh in.c --deps include");
  CHECK(isReduced("in.reduced.c"));
}

TEST_CASE_FIXTURE(Program, "a script that reads the original is warned of") {
  script("test.sh", "grep -q 1003 " + (root() / "in.c").string());
  CHECK_HOLDS(run("-q test.sh in.c").err, "test.sh accepts an empty file");
}

TEST_CASE_FIXTURE(Program, "a flaky script is named, and seen through") {
  // Passes any file that it has not seen before.
  logTests(std::string(kWanted) + " || [ $(grep -cx \"$(cksum <in.c)\" " + record("tests") +
           ") = 1 -a -s in.c ]");
  SUBCASE("on the input") {
    script("test.sh", "mkdir " + record("failed") + " && exit 1\n" + kWanted);
    CHECK_HOLDS(run("--stop-at 30 test.sh in.c").err, "test.sh is flaky");
  }
  SUBCASE("on the result") {
    const Finished finished = run("-j 1 --stop-at 30 --stats stats.json test.sh in.c");
    CHECK_HOLDS(finished.out,
                "The test is flaky: it shows the bug in about 100% of its runs, and passes about");
    // This script's rate is one over the runs that a file gets, so it has no fixed value.
    const std::string lead = "passes about ";
    const double told = std::stod(finished.out.substr(finished.out.find(lead) + lead.size()));
    const double stored =
        std::stod(shell("jq '.flakiness | select(.flaky).pass_rate_without_bug' stats.json").out);
    CHECK(told > 1);
    CHECK(100 * stored == doctest::Approx(told).epsilon(0.05));
    CHECK(shell("jq -j '.tests == ([.passes[].tests] | add)' stats.json").out == "true");
  }
  SUBCASE("with --confirm") {
    CHECK_FALSE(holds(run("-j 1 --stop-at 30 --confirm 2 test.sh in.c").err, "flaky"));
  }
  CHECK(isReduced("in.reduced.c"));
}

TEST_CASE_FIXTURE(Program, "a script that cannot run is explained; one without #! runs") {
  const auto complaint = [&](const std::string& content) {
    fs::permissions(write("bad.sh", content), fs::perms::owner_all);
    return run("bad.sh in.c", 2).err;
  };
  CHECK_HOLDS(complaint("#!/bin/sh\r\ntrue\r\n"), "CRLF line ends");
  CHECK_HOLDS(complaint("#!/bin/sh\rtrue\r"), "CR line ends");
  for (const std::string mark : {"", "\377\376"})
    CHECK_HOLDS(complaint(mark + std::string("#\0!\0/\0", 6)), "UTF-16");
  CHECK_HOLDS(complaint("\357\273\277#!/bin/sh\ntrue\n"), "byte-order mark");
  CHECK_HOLDS(complaint("#! /no/shell -e\ntrue\n"), "bad.sh:1: cannot run the interpreter '/no/shell'");
  CHECK_HOLDS(run("in.c test.sh", 2).err, "not executable. It comes before the input");
  write("test.sh", kWanted);
  run("test.sh in.c");
  CHECK(isReduced("in.reduced.c"));
}

TEST_CASE_FIXTURE(Program, "unusable paths are refused, and no output may replace an input") {
  fs::create_directory(root() / "empty");
  fs::create_symlink("in.c", root() / "link");
  const std::pair<std::string, std::string> cases[] = {
      {"test.sh missing.c", "missing.c: No such file or directory"},
      {"missing.sh in.c", "missing.sh: cannot read the test script"},
      {"test.sh in.c --deps missing.h", "missing.h: No such file or directory"},
      {"test.sh /dev/null", "neither a regular file nor a folder"},
      {"test.sh empty", "holds no file to reduce"},
      {"test.sh in.c ./in.c", "named twice"},
      {"test.sh test.sh", "cannot also be the test"},
      {"test.sh in.c -o .", "writing in.c would change in.c"},
      {"test.sh in.c --stats link", "writing link would change in.c"},
      {"test.sh in.c --report test.sh", "would change test.sh"},
      {"test.sh in.c --trace in.reduced.c", "would change in.reduced.c"},
      {"test.sh in.c -o test.sh/out", "would change test.sh"},
      {"test.sh in.c -o /dev/null/out", "cannot write results to /dev/null/out"},
      {"test.sh in.c --stats no/stats.json", "cannot write no/stats.json"},
      {"test.sh in.c --lang cobol", "cobol"},
      {"test.sh in.c --grammar missing.g4", "missing.g4"}};
  for (const auto& [arguments, message] : cases) {
    const std::string complaint = run(arguments, 2).err;
    CHECK_HOLDS(complaint, message);
  }
  CHECK(read("in.c") == input);
  CHECK(listing() == "empty in.c link test.sh ");
}

TEST_CASE_FIXTURE(Program, "a failure to spawn ends the run, and the last good result stays") {
  logTests("[ $(wc -l <" + record("tests") + ") = 8 ] && rm \"$0\"\n" + kWanted);
  const Finished finished = run("-j 1 test.sh in.c", 3);
  CHECK_HOLDS(finished.err, "test.sh could not be started");
  CHECK_HOLDS(finished.out, "Add --resume");
  CHECK(passes("in.reduced.c"));
}

TEST_CASE_FIXTURE(Program, "a candidate that cannot be written ends the run") {
  write("in.c", functions(300));
  const Finished finished = shell("ulimit -f 8; \"$WHITTLE\" test.sh in.c");
  CHECK(finished.code == 3);
  CHECK_HOLDS(finished.err, "File too large");
  CHECK(fs::is_empty(temporary()));
}

TEST_CASE_FIXTURE(Program, "a candidate that fills the disk fails; a disk that stays full ends the run") {
  const std::string onSmallDisk =
      R"(unshare -rm sh -c 'mount -t tmpfs -o size=4m none "$TMPDIR" && exec "$@"' sh )";
  if (shell(onSmallDisk + "true").code != 0) {
    MESSAGE("skipped: this system lets no user mount a small disk");
    return;
  }
  SUBCASE("in its own folder, and the tests beside it are not blamed") {
    run("-j 1 -o roomy test.sh in.c");
    script("test.sh", "grep -q 1003 in.c || cat /dev/zero >flood\ncp in.c copy && mv copy in.c && " +
                          std::string(kWanted));
    const Finished finished = shell(onSmallDisk + "\"$WHITTLE\" -j 3 test.sh in.c");
    CHECK_MESSAGE(finished.code == 0, finished.err);
    CHECK(read("in.reduced.c") == read("roomy/in.c"));
  }
  SUBCASE("elsewhere") {
    logTests("[ $(wc -l <" + record("tests") + ") = 8 ] && cat /dev/zero >" +
             (temporary() / "flood").string() + "\n" + kWanted);
    const Finished finished = shell(onSmallDisk + "\"$WHITTLE\" -j 1 test.sh in.c");
    CHECK(finished.code == 3);
    CHECK_HOLDS(finished.err, "is full");
    CHECK(passes("in.reduced.c"));
  }
}

TEST_CASE_FIXTURE(Program, "--parse prints a line a file, and exits 0 only if all parse whole") {
  write("bad.json", "[1,\n 2 3]");
  CHECK(run("--parse in.c").out.starts_with("in.c: ok; c, 156 tokens, "));
  const Finished finished = run("--parse bad.json missing.c in.c", 2);
  CHECK(finished.out.starts_with("bad.json:2:4: "));
  CHECK(std::ranges::count(finished.out, '\n') == 2);
  CHECK_HOLDS(finished.err, "missing.c: No such file");
  CHECK_HOLDS(finished.err, "total: 1 of 3 files whole");
  CHECK_HOLDS(run("--dump-tree in.c").out, "156");
  CHECK_HOLDS(run("--list-langs").out, "\njson        .json ");
  CHECK_HOLDS(run("--command 'grep 3 {}' bad.json").err, "bad.json:2:4: ");
}

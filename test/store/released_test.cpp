#include "program.h"

using namespace whittle;
using namespace whittle::testing;

// Release 0.1 left this folder when it stopped at --max-tests, so its files never change.
TEST_CASE_FIXTURE(Program, "a run that release 0.1 stopped goes on, with all its outcomes") {
  fs::copy(WHITTLE_SOURCE_DIR "/test/released/resume-1", root(),
           fs::copy_options::recursive | fs::copy_options::overwrite_existing);
  const Finished finished = run("--resume --command 'grep -q needle {}' in.txt");
  CHECK_HOLDS(finished.err, "resuming with 6 known outcomes");
  CHECK_FALSE(holds(finished.err, "warning"));
  CHECK(read("in.reduced.txt") == "needle\n");
}

TEST_CASE_FIXTURE(Program, "a run on several files that release 0.1 stopped goes on from its result") {
  fs::copy(WHITTLE_SOURCE_DIR "/test/released/resume-1-project", root(), fs::copy_options::recursive);
  const Finished finished =
      run("--resume --command 'grep -q needle p/a.txt && grep -q thread p/sub/b.txt' p");
  CHECK_HOLDS(finished.err, "resuming with 9 known outcomes");
  CHECK_FALSE(holds(finished.err, "warning"));
  CHECK_HOLDS(finished.out, "43 -> ");
  CHECK(shell("cat p.reduced/a.txt p.reduced/sub/b.txt | tr -d '\\n'").out == "needlethread");
}

// This state has version 2, since the test takes its input as an argument.
TEST_CASE_FIXTURE(Program,
                  "a run that left a state of version 2 goes on, with its outcomes and its handover") {
  fs::copy(WHITTLE_SOURCE_DIR "/test/released/resume-2", root(),
           fs::copy_options::recursive | fs::copy_options::overwrite_existing);
  REQUIRE(read(".in.reduced.txt.whittle-state").starts_with("whittle-state 2\n"));
  const Finished finished = run("--resume --command 'grep -q needle \"$1\"' in.txt");
  CHECK_HOLDS(finished.err, "resuming with 8 known outcomes");
  CHECK_FALSE(holds(finished.err, "warning"));
  CHECK_FALSE(holds(finished.err, "as its argument"));
  CHECK(read("in.reduced.txt") == "needle\n");
  CHECK(listing() == "in.c in.reduced.txt in.txt test.sh ");
}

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

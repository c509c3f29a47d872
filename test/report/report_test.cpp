#include "program.h"

using namespace whittle;
using namespace whittle::testing;

TEST_CASE_FIXTURE(Program, "the user's text stays text in the report and on the terminal") {
  write("<b>.txt", "noise\n</pre><script>alert(1)</script>\033[2J\nnoise\n");
  const Finished finished = run(
      "--command 'cat {}' --expect '</pre><script>alert(1)</script>\033[2J' '<b>.txt' --report report.html");
  CHECK_HOLDS(finished.out, "</script>\\x1b[2J");
  const std::string page = read("report.html");
  CHECK_HOLDS(page, "&#60;/pre&#62;&#60;script&#62;alert(1)");
  CHECK_HOLDS(page, "<title>Reduction of &#60;b&#62;.txt");
  CHECK_FALSE(holds(page, "<script"));
}

// Scripts read these fields, so the released file never changes.
TEST_CASE_FIXTURE(Program, "--stats has every field of version 1, with its type") {
  run("-j 1 --stats stats.json test.sh in.c");
  const std::string fields =
      R"('[paths as $p | ($p | map(strings) | join(".")) + ":" + (getpath($p) | type)]')";
  const Finished missing =
      shell("jq -s -c 'map('" + fields + "') | .[0] - .[1]' " +
            shellQuoted(WHITTLE_SOURCE_DIR "/test/released/stats-1.json") + " stats.json");
  CHECK(missing.out == "[]\n");
  CHECK(shell("jq .version stats.json").out == "1\n");
}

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

TEST_CASE_FIXTURE(Program, "the report has the result first, then the command, and its tests add up") {
  run("-j 3 test.sh in.c --report report.html --stats stats.json");
  const std::string page = read("report.html");
  CHECK(page.find("1003") < page.find("whittle -j 3 test.sh in.c --report"));
  CHECK(page.find("whittle -j 3") < page.find("<svg"));
  CHECK_HOLDS(page, "Time (");
  CHECK_HOLDS(page, "Tokens (log scale)");
  CHECK_FALSE(holds(page, "refresh"));
  const std::string tests = shell("jq -j .tests stats.json").out;
  CHECK_HOLDS(page, "after " + tests + " tests");
  CHECK_HOLDS(page, "<td>Total<td>" + tests + "<td>");
  CHECK(shell("jq -j '.tests_not_needed >= 0' stats.json").out == "true");
}

TEST_CASE_FIXTURE(Program, "a browser that has the report open follows the run to its end") {
  const std::string gate = record("gate");
  logTests("[ $(wc -l <" + record("tests") + ") = 8 ] && until [ -e " + gate + " ]; do sleep 0.05; done\n" +
           kWanted);
  const pid_t process = start("-q -j 1 --timeout 2000 test.sh in.c --report report.html");
  REQUIRE(eventually([&] { return has("report.html") && holds(read("report.html"), "</html>"); }));
  CHECK_HOLDS(read("report.html"), "<b>Running</b>");
  CHECK_HOLDS(read("report.html"), "http-equiv='refresh'");
  if (shell("command -v chromium").code == 0) {
    const Finished watched = shell("python3 " + shellQuoted(WHITTLE_SOURCE_DIR "/test/report/watch_page.py") +
                                   " report.html " + gate);
    CHECK_MESSAGE(watched.code == 0, watched.err);
    CHECK_HOLDS(watched.out, "Running after");
    CHECK_HOLDS(watched.out, "Done after");
  } else {
    MESSAGE("skipped: the report in a browser, which needs chromium");
  }
  const std::ofstream openGate(gate);
  CHECK(finish(process).code == 0);
  CHECK_HOLDS(read("report.html"), "<b>Done</b>");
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

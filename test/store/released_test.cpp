#include "grammar/manifest.h"
#include "program.h"
#include "store/state_format.h"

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

TEST_CASE_FIXTURE(Program,
                  "a run that left a state of version 3 goes on, with its outcomes and their errors") {
  fs::copy(WHITTLE_SOURCE_DIR "/test/released/resume-3", root(),
           fs::copy_options::recursive | fs::copy_options::overwrite_existing);
  const Verdict invalid{.validity = Validity::Invalid, .errors = {{"in.txt", 1, 2, "no zero"}}};
  const OutcomeCache outcomes = parseState(read(".in.reduced.txt.whittle-state")).outcomes;
  CHECK(std::ranges::count(outcomes, invalid, &OutcomeCache::value_type::second) == 1);
  const Finished finished =
      run("--resume --check 'grep -q 0 {} || ! echo in.txt:1:2: error: no zero' --command 'grep -q needle "
          "{}' in.txt");
  CHECK_HOLDS(finished.err, "resuming with 12 known outcomes");
  CHECK_FALSE(holds(finished.err, "warning"));
  CHECK(shell("tr -d ' \\n' <in.reduced.txt").out == "0needle");
}

TEST_CASE("a manifest with every key that was released opens whole") {
  const Manifest manifest =
      readManifest(readFile(WHITTLE_SOURCE_DIR "/test/released/manifest-1.toml"), "m.toml");
  CHECK(manifest.extensions == std::vector<std::string>{"toy", "ty"});
  CHECK(manifest.filenames.size() + manifest.interpreters.size() + manifest.signs.size() == 4);
  CHECK(manifest.scoping.size() == 10);
  CHECK(manifest.preprocessor.size() == 20);
  CHECK(manifest.files.anywhere);
  CHECK(manifest.files.inPlace == "{ $file }");
  CHECK(manifest.hooks.size() == 22);
}

TEST_CASE_FIXTURE(Program,
                  "--stats has the fields that were added to version 1 and released, with their types") {
  run("-j 1 --max-tests 12 --stats stats.json test.sh in.c");
  write("missing.jq", R"(map([paths as $p | [($p | map(strings)), (getpath($p) | type)]]) | .[0] - .[1])");
  const std::string released = shellQuoted(WHITTLE_SOURCE_DIR "/test/released/stats-1-later.json");
  CHECK(shell("jq -s -c -f missing.jq " + released + " stats.json").out == "[]\n");
}

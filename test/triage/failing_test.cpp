// --failing, with tools that are shell scripts.

#include "reporting.h"

using namespace whittle;
using namespace whittle::testing;

TEST_CASE_FIXTURE(Reporting, "a failing command becomes a folder that shows the same failure anywhere") {
  writeTool("build/parser");
  write("data/in.txt", kData);
  write("build/log", "the user's own");
  fs::resize_file(write("build/huge.o", ""), uintmax_t{1} << 33);
  const std::string before = checksums();
  const std::string top = root().string();
  const Finished finished =
      report("--failing 'cd " + top + "/build && A=1 ./parser -v --dry-run --level 3 -q " + top +
             "/data/in.txt >log'");
  CHECK_HOLDS(finished.err, "the failure: an error with exit code 3: error: too loud");
  CHECK_HOLDS(finished.err, "not needed in the command: A=1 -v --level 3 -q");
  CHECK(checksums() == before);
  CHECK(reportFiles() == "in.txt parser report.md repro.sh test.sh ");
  CHECK(squeezed("in.txt") == "headboom");
  CHECK(read("whittle-report/parser") == read("build/parser"));
  const std::string text = read("whittle-report/report.md");
  for (const char* part :
       {"\n./parser --dry-run in.txt >log\n", "in.txt:7: error: too loud", "parser: tool 4.2"})
    CHECK_HOLDS(text, part);
  CHECK(shell("grep -rF " + root().parent_path().string() + " whittle-report").out == "");
  CHECK_HOLDS(reproduce(), "too loud");
}

TEST_CASE_FIXTURE(Reporting, "files that the command does not name are found, however large or far off") {
  if (!notesReads()) return;
  write("app/main.sh", "echo start\n. ../shared/deep/lib.sh\ncheck\n");
  write("shared/deep/lib.sh",
        "unused() { :; }\ncheck() { cmp -s table.bin /dev/null || [ $? = 2 ] || kill -SEGV $$; }\n");
  write("app/table.bin", std::string(1 << 20, '\1'));
  write("app/notes.txt", "not needed");
  const Finished finished =
      shell("cd app && \"$WHITTLE\" -j 1 --max-tests 5 -o ../whittle-report --failing sh main.sh");
  CHECK_HOLDS(finished.err, "the failure: signal SEGV");
  CHECK(reportFiles() ==
        ".report.whittle-state app/main.sh app/table.bin report.md repro.sh shared/deep/lib.sh test.sh ");
  CHECK(read("whittle-report/app/table.bin") == read("app/table.bin"));
  CHECK_HOLDS(reproduce(), "Segmentation fault");
}

TEST_CASE_FIXTURE(Reporting, "names and output stay text in the scripts and in the report") {
  const std::string name = "-a b'$(touch struck)`touch struck`\"\n{}.md";
  write(name, "one\n``` boom\ntwo\n");
  script("test.sh",
         "grep -q '``` boom' <\"$1\" || exit 0\necho 'error: ```` $(touch struck) '\\'' <b>' >&2; exit 1");
  report("--failing ./test.sh " + shellQuoted("./" + name));
  const std::string text = read("whittle-report/report.md");
  CHECK(text.starts_with("# `````an error with exit code 1: error: ```` $(touch struck) ' <b>`````\n"));
  CHECK_HOLDS(text, "\n````md\n``` boom");
  CHECK_HOLDS(text, "\n`````text\nerror: ```` $(touch");
  CHECK(squeezed("files/" + name) == "```boom");
  CHECK_HOLDS(reproduce(), "error: ```` $(touch struck) ' <b>");
  CHECK(shell("find .. -name struck").out == "");
}

TEST_CASE_FIXTURE(Reporting, "a second run piles nothing up, and keeps what the user has changed") {
  writeTool();
  write("in.txt", "head\nboom\n");
  report("--failing ./tool in.txt");
  report("--failing ./tool in.txt");
  CHECK(reportFiles() == "in.txt report.md repro.sh test.sh tool ");
  write("whittle-report/report.md", "my notes");
  report("--failing ./tool in.txt");
  CHECK(read("whittle-report/report.md.earlier") == "my notes");
  CHECK_HOLDS(report("-o . --failing ./tool in.txt", 2).err, "the report would replace in.txt");
}

TEST_CASE_FIXTURE(Reporting, "a report is resumed, also after one of its inputs was deleted") {
  script("tool", "cat \"$1\"/* | grep -q boom && kill -ABRT $$");
  write("data/a.txt", kData);
  write("data/b.txt", functions(3));
  std::string summary;
  for (int tests = 6; summary.empty() || has("whittle-report/data/b.txt"); tests += 2) {
    fs::remove_all(root() / "whittle-report");
    summary = report("--max-tests " + std::to_string(tests) + " --failing ./tool data").out;
    REQUIRE(holds(summary, "Stopped at --max-tests"));
  }
  CHECK(has("whittle-report/data/a.txt"));
  CHECK_FALSE(holds(summary, "b.txt"));
  const std::string notes = report("--resume --failing ./tool data").err;
  CHECK_HOLDS(notes, "resuming with");
  CHECK_FALSE(holds(notes, "warning"));
  CHECK(reportFiles() == "data/a.txt report.md repro.sh test.sh tool ");
  CHECK(squeezed("data/a.txt") == "boom");
}

TEST_CASE_FIXTURE(Reporting, "workers run the test that was written") {
  writeTool();
  write("in.txt", kData);
  run("-j 2 --worker-command env --failing ./tool in.txt");
  CHECK(squeezed("in.txt") == "headboom");
}

TEST_CASE_FIXTURE(Reporting, "a command that fails two times in three is reduced") {
  script("tool", "echo >>" + record("runs") + "\n[ $(($(wc -l <" + record("runs") +
                     ") % 3)) = 0 ] || ! grep -q boom \"$1\" || kill -SEGV $$");
  write("in.txt", "one\nboom\n");
  CHECK_HOLDS(report("--failing ./tool in.txt").err, "the failure shows in 10 of");
  CHECK(squeezed("in.txt") == "boom");
}

TEST_CASE_FIXTURE(Reporting, "a command that rewrites its input leaves the report as it is") {
  script("tool", "grep -q boom \"$1\" || exit 0\necho spoilt >\"$1\"\necho 'error: half done' >&2; exit 1");
  write("in.txt", kData);
  report("--failing ./tool in.txt");
  CHECK(read("in.txt") == kData);
  CHECK_HOLDS(shell("sh whittle-report/repro.sh").err, "half done");
  CHECK(squeezed("in.txt") == "boom");
}

TEST_CASE_FIXTURE(Reporting, "a file that is named to Whittle is the only input, and standard input is one") {
  writeTool();
  write("in.txt", kData);
  report("in.txt --failing sh tool in.txt");
  CHECK(read("whittle-report/tool") == read("tool"));
  script("filter", "! grep -q two");
  report("-o other --failing ./filter <in.txt");
  CHECK_HOLDS(read("other/repro.sh"), "./filter <in.txt");
  CHECK_FALSE(holds(read("other/in.txt"), "boom"));
}

TEST_CASE_FIXTURE(Reporting, "a bug that has changed is named with the flag that holds it, in any mode") {
  writeTool();
  write("in.txt", kData);
  const std::string tool = " '" + (root() / "tool").string() + " {}' in.txt";
  const std::string warning = report("--expect-exit 3 --command" + tool).err;
  CHECK_HOLDS(warning, "The input:  an error with exit code 3: error: too loud");
  CHECK_HOLDS(warning, "The result: an error with exit code 3: error: no header");
  CHECK_HOLDS(warning, "run again with --expect 'error: too loud'");
  CHECK_FALSE(holds(report("--expect 'error: too loud' --command" + tool).err, "has changed"));
  CHECK_HOLDS(report("--expect error --failing ./tool in.txt").err, "--expect 'error: too loud'");
}

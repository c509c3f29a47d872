// --good and --bad.

#include "reporting.h"

using namespace whittle;
using namespace whittle::testing;

TEST_CASE_FIXTURE(Reporting, "other output stays other output, and a shared flag goes from both or neither") {
  script("old", "for file; do :; done\n[ \"$1\" != -u ] || exec tr a-z A-Z <\"$file\"\ncat \"$file\"");
  script("new", "for file; do :; done\ngrep -q head \"$file\" || exit 9\n./old \"$@\" | sed s/BOOM/bang/");
  write("my in.txt", kData);
  report("--good './old -u -x {}' --bad './new -u -x -y {}' 'my in.txt'");
  CHECK(squeezed("my in.txt") == "headboom");
  CHECK_HOLDS(read("whittle-report/report.md"), "\n./old -u 'my in.txt'\n");
  CHECK_HOLDS(read("whittle-report/report.md"), "\n./new -u 'my in.txt'\n");
  const std::string shown = reproduce();
  CHECK(shown.find("BOOM") < shown.find("== bad =="));
  CHECK_HOLDS(shown, "bang");
}

TEST_CASE_FIXTURE(Reporting,
                  "a failure of the bad command keeps its signature, and the good one its success") {
  writeTool();
  write("in.txt", kData);
  report("--good 'grep -q two in.txt' --bad './tool in.txt'");
  CHECK(squeezed("in.txt") == "headtwoboom");
}

TEST_CASE_FIXTURE(Reporting, "a hang stays one that the good command does not have") {
  write("in.txt", "stop\nwait\n");
  report(
      "--timeout 0.3 --good 'grep -q stop {}' --bad '! grep -q wait {} || sleep 100' --max-tests 12 in.txt");
  CHECK(squeezed("in.txt") == "stopwait");
  CHECK_HOLDS(reproduce(), "still running after 0.3 s");
}

TEST_CASE_FIXTURE(Reporting, "guards keep a C program defined") {
  if (!hasTools({"gcc"})) return;
  write("in.c",
        "int printf(const char *, ...);\nint main(void) {\n  int n = 0;\n  printf(\"%d\", n + N);\n}\n");
  const std::string commands =
      "--good 'gcc -w -DN=1 {} -o a && ./a' --bad 'gcc -w -DN=2 {} -o a && ./a' in.c";
  const std::string notes = report("--max-tests 1 " + commands).err;
  CHECK_HOLDS(notes, "guards against undefined behaviour: warnings (gcc), AddressSanitizer with UBSan");
  CHECK_HOLDS(notes, "MemorySanitizer");
  const auto passes = [&](const std::string& body) {
    write("whittle-report/in.c", "int printf(const char *, ...);\nint main(void) { " + body + " }\n");
    return shell("cd whittle-report && ./test.sh").code == 0;
  };
  CHECK(passes("printf(\"%d\", N);"));
  CHECK_FALSE(passes("printf(\"%d%.0d\", N);"));
  CHECK_FALSE(passes("int n = 0; n = n++ * 0; printf(\"%d\", N);"));
  CHECK_FALSE(passes("int a[1] = {0}, *p = a; printf(\"%d\", N + !p[1] / 2);"));
}

TEST_CASE_FIXTURE(Reporting, "an input that fails a guard is the user's own bug, unless the guards are off") {
  if (!hasTools({"gcc"})) return;
  write("in.c",
        "int printf(const char *, ...);\nint n = 2147483647;\nint main(void) { printf(\"%d\", n + N); }\n");
  const std::string commands = "--good 'gcc -DN=1 {} -o a && ./a' --bad 'gcc -DN=2 {} -o a && ./a' in.c";
  const std::string message = report(commands, 1).err;
  CHECK_HOLDS(message, "the input has undefined behaviour");
  CHECK_HOLDS(message, "in.c:3:18: runtime error: signed integer overflow");
  CHECK_FALSE(has("whittle-report"));
  report("--no-guards --max-tests 1 " + commands);
  CHECK_FALSE(holds(read("whittle-report/test.sh"), "sanitize"));
}

TEST_CASE_FIXTURE(Reporting, "a warning that may be false is shown, and does not refuse the input") {
  if (!hasTools({"gcc"})) return;
  write("in.c",
        "int printf(const char *, ...);\nint n;\nvoid never(void) { n = n++; }\n"
        "int perhaps(void) { int i; if (n) i = 1; return n ? i : 0; }\n"
        "int main(void) { printf(\"%d\", N); }\n");
  const std::string notes =
      report("--max-tests 1 --good 'gcc -DN=1 {} -o a && ./a' --bad 'gcc -DN=2 {} -o a && ./a' in.c").err;
  CHECK_HOLDS(notes, "the input may have undefined behaviour");
  CHECK_HOLDS(notes, "in.c:3:22: error: operation on");
}

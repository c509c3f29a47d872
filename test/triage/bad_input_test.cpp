#include "reporting.h"

using namespace whittle;
using namespace whittle::testing;

TEST_CASE_FIXTURE(Reporting,
                  "a command that is of no use is refused with the reason, and nothing is written") {
  writeTool();
  write("in.txt", kData);
  write("a.c", "int a;");
  write("compile_commands.json", R"([{"directory": ".", "file": "b.c", "command": "cc b.c"}])");
  write("broken/compile_commands.json", R"([{"directory": )");
  script("moody", "echo >>" + record("runs") + "\ncat \"$1\"; exit $(wc -l <" + record("runs") + ")");
  const std::string before = checksums();
  struct Refusal {
    const char* arguments;
    int code;
    const char* message;
  };
  for (const Refusal& refusal : std::vector<Refusal>{
           {"--failing cat in.txt", 1, "the command succeeds"},
           {"--failing no-such-tool in.txt", 2, "no-such-tool: not found"},
           {"--failing ./in.txt", 2, "Permission denied"},
           {"--failing 'cat in.txt | ('", 2, "no valid command"},
           {"--failing false", 2, "names no file that can be reduced"},
           {"--failing ./tool typo.txt", 2, "names no file that can be reduced"},
           {"--failing ./moody in.txt", 1, "fails differently each time"},
           {"--expect quiet --failing ./tool in.txt", 1, "does not do what the --expect flags ask"},
           {"--check false --failing ./tool in.txt", 1, "--check must accept the input"},
           {"--failing", 2, "a command must follow"},
           {"--failing ' '", 2, "the command is empty"},
           {"--failing -o out ./tool in.txt", 2, "put -o before it"},
           {"--in-place --failing ./tool in.txt", 2, "--in-place cannot be used"},
           {"-o in.txt/out --failing ./tool in.txt", 2, "in.txt is no folder"},
           {"--good true in.txt", 2, "need each other"},
           {"--good 'cat {}' --bad 'tac {}'", 2, "a file is needed"},
           {"--good 'cat {}' --bad 'tac {}' typo.txt", 2, "typo.txt: no such file"},
           {"--good './tool {}' --bad 'cat {}' in.txt", 1, "--good must succeed"},
           {"--good 'echo $$' --bad 'cat {}' in.txt", 1, "--good prints something else each time"},
           {"--good 'cat {}' --bad 'cat {}' in.txt", 1, "does not differ"},
           {"a.c compile_commands.json", 2, "has no command for a.c"},
           {"a.c broken/compile_commands.json", 2, "not a list of compile commands"},
       }) {
    CHECK_HOLDS(report(refusal.arguments, refusal.code).err, refusal.message);
  }
  CHECK(checksums() == before);
  CHECK_FALSE(has("whittle-report"));
}

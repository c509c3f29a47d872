#include "run/formatter.h"

#include "base/files.h"
#include "oracle/local_oracle.h"

namespace whittle::inline run {

std::optional<std::string> formatted(const Workspace& workspace, size_t index, std::string command,
                                     const DirectTester& tester, Observer& observer) {
  const WorkFile& file = workspace.files[index];
  TestFiles files = workspace.testFiles();
  const std::string name = files[index].name.string();
  if (command.find("{}") == std::string::npos) command += " {}";

  // Run like a test, it gets a folder of its own and a time limit, and leaves nothing behind.
  const Scratch outbox;
  const fs::path printed = outbox.path() / "printed";
  const fs::path rewritten = outbox.path() / "rewritten";
  const std::string script = "(" + withFileNames(command, {name}) + R"(
) >"$1" && cp -- "$3" "$2")";
  LocalOracle formatter({{"/bin/sh", "-c", script, "sh", printed, rewritten, name}}, 1, TimeLimit());
  formatter.start(0, files, {.keepOutput = true});
  if (const Outcome outcome = awaitOutcome(formatter, tester.pulse).value(); !outcome.interesting) {
    observer.warn("--format-cmd " + outcome.run.describe() + "; " + name + " stays unformatted\n" +
                  outcome.output);
    return std::nullopt;
  }

  std::string bytes = readFile(rewritten);
  if (bytes == *file.bytes && fs::file_size(printed) > 0) bytes = readFile(printed);
  if (bytes == *file.bytes) return std::nullopt;
  files[index].setBytes(std::make_shared<const std::string>(bytes));
  if (tester.hasBug(files, Decision::Candidate)) return bytes;
  observer.warn("the test fails on what --format-cmd makes of " + name + "; it stays unformatted");
  return std::nullopt;
}

}  // namespace whittle::inline run

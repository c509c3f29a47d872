#include "run/own_passes.h"

#include <algorithm>
#include <utility>

#include "base/files.h"
#include "oracle/local_oracle.h"
#include "tree/sections.h"

namespace whittle::inline run {
namespace {

constexpr size_t kMostOutput = 64 << 20;

// The pass is the first argument. It runs in the user's folder, so that its own paths hold. A pipe bounds
// what it prints, and a file carries its exit code around the pipe.
constexpr const char* kRunner = R"sh(pass=$1 folder=$2 outbox=$3 most=$4; shift 4
cd "$folder" || exit
{ /bin/sh -c "$pass" sh "$@"; echo $? >"$outbox/code"; } | head -c "$most" >"$outbox/edits"
exit "$(cat "$outbox/code")")sh";

/// Writes what a test would see, but the files that can be edited in their plain form.
PassInput layOut(const fs::path& folder, const Subject& subject, const Tree& tree) {
  PassInput input{.folder = folder, .whole = tree.text};
  TestFiles files = subject.testFilesOf(tree.text);
  if (!dynamic_cast<const ProjectLanguage*>(tree.language)) input.files[files.at(0).name] = tree.text;
  for (const Section& section : tree.sections) {
    if (section.entry->language) input.files[section.entry->path] = textOf(tree, section);
  }
  for (TestFile& file : files) {
    if (const auto plain = input.files.find(file.name); plain != input.files.end())
      file.bytes = std::make_shared<const std::string>(plain->second);
  }
  writeTestFiles(folder, files);
  return input;
}

}  // namespace

OwnPasses::OwnPasses(const RunOptions& options, Observer& observer) : options_(options), observer_(observer) {
  for (const std::string& command : options.passes) programs_.push_back({.command = command});
}

std::vector<Suggestion> OwnPasses::suggest(const Subject& subject, const Tree& tree, const Pulse& pulse) {
  std::vector<Suggestion> suggestions;
  for (Program& program : programs_) {
    if (program.dropped || !pulse()) continue;
    // Each gets copies of its own, since it may write to them.
    const Scratch scratch;
    const PassInput input = layOut(fs::canonical(scratch.path()) / "files", subject, tree);
    if (input.files.empty()) break;
    for (Splices& edit : ask(program, input, pulse))
      suggestions.push_back({.splices = std::move(edit), .source = program.command});
  }
  return suggestions;
}

std::vector<Splices> OwnPasses::ask(Program& program, const PassInput& input, const Pulse& pulse) {
  const fs::path outbox = input.folder.parent_path();
  std::vector<std::string> paths;
  for (const auto& [name, text] : input.files) paths.push_back(input.folder / name);
  // As arguments, far more paths fit than in the command's own text.
  const bool placesThem = program.command.find("{}") != std::string::npos;
  const std::string line = placesThem ? withFileNames(program.command, paths) : program.command + R"( "$@")";
  std::vector<std::string> command = {
      "/bin/sh", "-c", kRunner, "sh", line, fs::current_path(), outbox, std::to_string(kMostOutput)};
  command.insert(command.end(), paths.begin(), paths.end());

  // Run like a test, it has a time limit and leaves no process behind.
  std::optional<Outcome> outcome;
  try {
    LocalOracle runner({.command = std::move(command)}, 1, TimeLimit(options_.passTimeout));
    runner.start(0, {}, {.keepOutput = true});
    outcome = awaitOutcome(runner, pulse);
  } catch (const std::runtime_error& error) {
    program.dropped = true;
    complain(program, std::string("cannot be run: ") + error.what());
  }
  if (!outcome) return {};

  std::error_code missing;
  const bool floods = fs::file_size(outbox / "edits", missing) == kMostOutput;
  const bool hangs = outcome->run.ending == Ending::TimedOut;
  program.dropped = floods || hangs;
  if (floods) {
    complain(program,
             "printed more than " + std::to_string(kMostOutput >> 20) + " MiB, and is not run again");
  } else if (hangs) {
    complain(program, outcome->run.describe() + ", and is not run again; see --pass-timeout");
  } else if (!outcome->interesting || missing) {
    complain(program, outcome->run.describe() + "; the run goes on without those edits\n" + outcome->output);
  } else {
    PassOutput output = readPassOutput(readFile(outbox / "edits"), input);
    if (!output.complaint.empty())
      complain(program, "printed what is no edit: " + output.complaint + "; the rest is ignored");
    return std::move(output.edits);
  }
  return {};
}

void OwnPasses::complain(Program& program, const std::string& message) {
  if (!std::exchange(program.warned, true))
    observer_.warn("--pass " + shellQuoted(program.command) + " " + message);
}

}  // namespace whittle::inline run

#include "run/checks.h"

#include <algorithm>
#include <fstream>
#include <set>
#include <sstream>

#include "base/wording.h"

namespace whittle {
namespace {

constexpr int kOutputLinesShown = 20;

// Bounds on the copy of the user's folder in which a failing test gets a second try.
constexpr uintmax_t kMostBytesCopied = 64 << 20;
constexpr size_t kMostEntriesVisited = 2000;

/// Files in and under these folders, the nearest first. The test runs on copies, since it might
/// change or delete what it finds.
TestFiles neighbours(const std::vector<fs::path>& folders) {
  std::deque<std::pair<fs::path, fs::path>> pending;
  for (const fs::path& folder : folders) pending.emplace_back(folder, "");
  TestFiles found;
  uintmax_t bytesLeft = kMostBytesCopied;
  for (size_t visited = 0; !pending.empty(); pending.pop_front()) {
    const auto [folder, prefix] = pending.front();
    std::error_code error;
    for (fs::directory_iterator entry(folder, error), end; entry != end; entry.increment(error)) {
      if (++visited > kMostEntriesVisited) return found;
      const std::string name = entry->path().filename().string();
      std::error_code unusable;
      if (entry->is_directory(unusable)) {
        if (!name.starts_with('.') && !name.starts_with("whittle-scratch.")) {
          pending.emplace_back(entry->path(), prefix / name);
        }
      } else if (const uintmax_t size = entry->file_size(unusable);
                 size <= bytesLeft && ::access(entry->path().c_str(), R_OK) == 0) {
        bytesLeft -= size;
        found.push_back({.name = prefix / name, .copyOf = fs::canonical(entry->path(), unusable)});
      }
    }
  }
  return found;
}

}  // namespace

void Checks::checkStart(const Workspace& workspace, bool resumed) const {
  const TestFiles files = workspace.testFiles();
  const unsigned count = resumed ? 1 : 2;
  std::vector<Outcome> failures;
  // Side by side if there are jobs for it, which also exposes a test that cannot share the machine.
  for (unsigned started = 0, finished = 0; finished < count; ++finished) {
    for (; started < count && started - finished < oracle.slots(); ++started)
      oracle.start(started, files, {.keepOutput = true, .patient = true});
    Outcome outcome = awaitOutcome(oracle, pulse).value();
    if (!outcome.interesting) failures.push_back(std::move(outcome));
  }
  if (failures.empty()) return;
  const Outcome& failure = failures.front();
  if (failures.size() < count) {
    observer.warn(
        testName() + " is flaky: it passed the input once and failed it once. " +
        "With --confirm N, a candidate must pass N times. If tests disturb each other, use -j 1.\n" +
        describeFailure(failure));
    return;
  }
  throw NotInteresting((resumed ? "the saved result is not interesting; leave out --resume to start again.\n"
                                : "the input is not interesting.\n") +
                       describeFailure(failure) + adviseOnDeps(workspace, failure) +
                       "\nTo run the test by hand:\n  " + rerunCommand(resumed));
}

bool Checks::acceptsEmptyFiles(const Workspace& workspace) const {
  TestFiles files = workspace.testFiles();
  for (size_t index = 0; index < workspace.files.size(); ++index) {
    files[index].bytes = std::make_shared<const std::string>(workspace.files[index].form.encode(""));
  }
  if (!runOnce(files).interesting) return false;
  observer.warn(testName() + " accepts an empty file. That usually means that it reads the original by " +
                "an absolute path, instead of " + layout.roots.front().name.string() +
                " in its current folder.");
  return true;
}

void Checks::checkResult(const Workspace& workspace) const {
  const Outcome outcome = runOnce(workspace.testFiles());
  if (outcome.interesting) return;
  throw std::runtime_error(testName() + " is flaky: the result passed it before, and fails it now. " +
                           "Run again with --confirm N, so that a candidate must pass N times.\n" +
                           describeFailure(outcome));
}

Outcome Checks::runOnce(const TestFiles& files) const {
  oracle.start(0, files, {.keepOutput = true, .patient = true});
  return awaitOutcome(oracle, pulse).value();
}

std::string Checks::testName() const {
  return options.script.empty() ? "the command" : options.script.string();
}

std::string Checks::describeFailure(const Outcome& outcome) const {
  std::string text = "The test " + outcome.run.describe();
  if (!outcome.run.printedTexts) text += ", without printing what --expect asks for";
  return text + (outcome.output.empty() ? ". It printed nothing." : ". Its output ends:") +
         indentedTail(outcome.output, kOutputLinesShown);
}

std::string Checks::rerunCommand(bool resumed) const {
  std::string command = "(cd \"$(mktemp -d)\"";
  const auto copy = [&](const fs::path& from, const fs::path& name) {
    if (name.has_parent_path()) command += " && mkdir -p ./" + shellQuoted(name.parent_path().string());
    command += " && cp -RH " + shellQuoted(from.string()) + " ./" + shellQuoted(name.string());
  };
  for (const Place& root : layout.roots) copy(resumed ? root.result : root.source, root.name);
  for (const TestFile& dep : layout.deps) copy(dep.copyOf, dep.name);
  command += " &&";
  for (const std::string& word : propertyOf(options, layout).command) command += " " + shellQuoted(word);
  return command + "); echo \"exit code $?\"";
}

std::string Checks::adviseOnDeps(const Workspace& workspace, const Outcome& failure) const {
  if (failure.run.ending == Ending::TimedOut || failure.run.ending == Ending::OutOfMemory) return "";
  TestFiles files = workspace.testFiles();
  std::set<fs::path> names;
  for (const TestFile& file : files) names.insert(file.name);
  std::string clues = options.command;
  if (!options.script.empty()) std::getline(std::ifstream(options.script), clues, '\0');
  clues += failure.output;

  const size_t given = files.size();
  std::set<std::string> suspects;
  std::error_code error;
  for (TestFile& file : neighbours({layout.base, fs::current_path(error)})) {
    const std::string top = file.name.begin()->string();
    if (top.ends_with(".whittle-state") || fs::equivalent(file.copyOf, options.script, error)) continue;
    if (!names.insert(file.name).second) continue;
    if (clues.find(file.name.filename().string()) != std::string::npos) suspects.insert(top);
    files.push_back(std::move(file));
  }
  try {
    if (files.size() == given || !runOnce(files).interesting) return "";
  } catch (const std::runtime_error&) {
    return "";  // the advice is a courtesy, and the first failure is what the user must see
  }
  std::string flags;
  for (const std::string& name : suspects) {
    flags += " --deps " + shellQuoted(fs::exists(layout.base / name) ? shownPath(layout.base / name) : name);
  }
  return "\nIt passes in a copy of your folder, but a test's own folder holds only the input. " +
         ("Name the other files that it needs with" + (flags.empty() ? " --deps." : ":" + flags));
}

}  // namespace whittle

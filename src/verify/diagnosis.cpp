#include "verify/diagnosis.h"

#include <algorithm>
#include <deque>
#include <fstream>
#include <set>

#include "base/wording.h"

namespace whittle::inline verify {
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

std::string testName(const InputOptions& options) {
  return options.script.empty() ? "the command" : options.script.string();
}

std::string describeFailure(const InputOptions& options, const Outcome& outcome) {
  const Run& run = outcome.run;
  const std::string printed = (outcome.output.empty() ? ". It printed nothing." : ". Its output ends:") +
                              indentedTail(outcome.output, kOutputLinesShown);
  if (run.failedCheck) return "--check must accept the input, but it " + run.describe() + printed;
  std::string text = "The test " + run.describe();
  if (options.expected.needsOutput() && !run.printedTexts)
    text += ", without printing what --expect asks for";
  if (options.expected.timeout && run.ending != Ending::TimedOut) text += ", and did not hang";
  if (!options.expected.timeout && run.ending == Ending::TimedOut) {
    text += ". If the bug is a hang, use --expect-timeout";
  }
  return text + printed;
}

std::string flakyWarning(const InputOptions& options, const Flakiness& flakiness) {
  return testName(options) + " is flaky: it " + flakiness.describe() + ". " +
         (options.confirmations ? "--confirm decides how often a candidate is run."
                                : "Candidates are now run as often as that needs.") +
         (options.jobs > 1 ? " If tests disturb each other, use -j 1." : "");
}

std::string rerunCommand(const InputOptions& options, const Layout& layout, const Workspace& workspace) {
  std::string command = "(cd \"$(mktemp -d)\"";
  const auto copy = [&](const fs::path& from, const fs::path& name) {
    if (name.has_parent_path()) command += " && mkdir -p ./" + shellQuoted(name.parent_path().string());
    command += " && cp -RH " + shellQuoted(from.string()) + " ./" + shellQuoted(name.string());
  };
  const auto copyIfRoot = [&](const Entry& entry) {
    if (std::ranges::count(layout.roots, entry.place.name, &Place::name) > 0)
      copy(entry.place.source, entry.place.name);
  };
  std::ranges::for_each(workspace.files, copyIfRoot);
  std::ranges::for_each(workspace.others, copyIfRoot);
  const fs::path& top = layout.roots.front().name;
  if (layout.prefersInside) command += " && cd ./" + shellQuoted(top.string());
  for (const TestFile& dep : layout.deps) {
    const bool isInside = layout.prefersInside && contains(top, dep.name);
    copy(dep.copyOf, isInside ? dep.name.lexically_relative(top) : dep.name);
  }
  command += " &&";
  const Property property = propertyOf(options, layout);
  for (const std::string& word : property.check) command += " " + shellQuoted(word);
  if (!property.check.empty()) command += " &&";
  for (const std::string& word : property.command) command += " " + shellQuoted(word);
  if (options.handover == Handover::Argument) {
    for (const std::string& name : property.inputs) command += " \"$PWD\"/" + shellQuoted(name);
  } else if (options.handover == Handover::StandardInput) {
    command += " <" + shellQuoted(property.inputs.front());
  }
  return command + "); echo \"exit code $?\"";
}

std::string adviseOnDeps(const DirectTester& tester, const Layout& layout, const Workspace& workspace,
                         const Outcome& failure) {
  const InputOptions& options = tester.options;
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
    if (files.size() == given || !tester.run(files, 1).allPassed()) return "";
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

}  // namespace whittle::inline verify

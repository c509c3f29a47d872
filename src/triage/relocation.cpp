#include "triage/relocation.h"

#include <algorithm>

#include "inputs/layout.h"
#include "triage/scripts.h"
#include "triage/user_tree.h"

namespace whittle::inline triage {
namespace {

bool tryMove(Reproducer& reproducer, CopyRunner& runner, const PathMove& move) {
  Reproducer moved = reproducer;
  moved.movePaths(move);
  const auto namedFiles = [](const Reproducer& some) {
    std::set<fs::path> paths;
    for (const auto& entry : some.files) paths.insert(entry.first);
    for (const Command* command : some.commands()) {
      command->forEachPath([&](const CommandWord&, const PathInWord& part) {
        if (!part.isFolder) paths.insert(part.path);
      });
    }
    return paths.size();
  };
  if (namedFiles(moved) < namedFiles(reproducer)) return false;
  const bool isSame = testScript(moved, runner.rules()) == testScript(reproducer, runner.rules()) &&
                      moved.names(true) == reproducer.names(true) &&
                      moved.names(false) == reproducer.names(false);
  if (!isSame && !runner.showsFailure(moved)) return false;
  reproducer = std::move(moved);
  return true;
}

/// A program that is given a folder may read all in it, which must then not be more than it was.
bool namesFolder(const Reproducer& reproducer, const TriageRules& rules, const auto& isOfInterest) {
  for (const Command* command : reproducer.commands()) {
    for (const CommandStep& step : command->steps) {
      if (isCompiler(step, rules) || step.programName() == "cd") continue;
      for (const CommandWord& word : step.words) {
        if (word.path() != nullptr && word.paths[0].isFolder && isOfInterest(*word.path())) return true;
      }
    }
  }
  return false;
}

bool takesReportsName(const Reproducer& reproducer) {
  return std::ranges::any_of(reproducer.testFiles(), [](const TestFile& file) {
    const std::string first = file.name.begin()->string();
    return first == kTestScriptName || first == kReproScriptName || first == kReportName;
  });
}

}  // namespace

void simplifyFolders(Reproducer& reproducer, CopyRunner& runner) {
  reproducer.settleRoot();
  fs::path base = reproducer.files.begin()->first.parent_path();
  for (const auto& entry : reproducer.files) base = commonFolder(base, entry.first.parent_path());
  const PathMove intoOneFolder = [&](const fs::path& path, bool isFolder) {
    return isFolder ? base : base / path.filename();
  };
  const PathMove underBase = [&](const fs::path& path, bool isFolder) {
    const bool isInUse = reproducer.holdsFiles(isFolder ? path : path.parent_path());
    return contains(base, path) && isInUse ? path : intoOneFolder(path, isFolder);
  };
  const TriageRules& rules = runner.rules();
  const auto holdsFiles = [&](const fs::path& folder) { return reproducer.holdsFiles(folder); };
  if (namesFolder(reproducer, rules, holdsFiles) || !tryMove(reproducer, runner, intoOneFolder))
    tryMove(reproducer, runner, underBase);
  const auto isRoot = [&](const fs::path& folder) { return folder == reproducer.root; };
  if (!takesReportsName(reproducer) && !namesFolder(reproducer, rules, isRoot)) return;
  const fs::path root = reproducer.root;
  reproducer.movePaths([&](const fs::path& path, bool) {
    return path == root ? root / "files" : root / "files" / path.lexically_relative(root);
  });
  reproducer.root = root;
}

}  // namespace whittle::inline triage

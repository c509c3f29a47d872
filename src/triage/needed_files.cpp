#include "triage/needed_files.h"

#include "inputs/layout.h"
#include "inputs/patterns.h"
#include "triage/fewest.h"
#include "triage/scripts.h"
#include "verify/checks.h"

namespace whittle::inline triage {
namespace {

using Paths = std::vector<fs::path>;

constexpr int kTriesOfAllFiles = 3;

bool liesInAny(const fs::path& path, const auto& places) {
  return std::ranges::any_of(places, [&](const fs::path& place) { return contains(place, path); });
}

/// With `fixed` and `chosen` alone, of its files and folders.
Reproducer narrowed(const Reproducer& wide, const Paths& fixed, const Paths& chosen) {
  Reproducer narrow = wide;
  narrow.files.clear();
  narrow.folders.clear();
  for (const Paths* paths : {&fixed, &chosen}) {
    for (const fs::path& path : *paths) {
      if (wide.files.contains(path)) narrow.files.insert(*wide.files.find(path));
      if (wide.folders.contains(path)) narrow.folders.insert(path);
    }
  }
  narrow.settleRoot();
  return narrow;
}

Reproducer withFewest(const Reproducer& wide, CopyRunner& runner, const Paths& fixed, const Paths& others) {
  const auto suffice = [&](const Paths& chosen) {
    return runner.showsFailure(narrowed(wide, fixed, chosen));
  };
  return narrowed(wide, fixed, fewestOf(others, suffice));
}

/// `import app.stock` mentions `app/__init__.py` too.
bool isMentionedIn(const fs::path& file, const fs::path& user, const std::string& text) {
  return mentions(text, file.stem().string()) ||
         (file.parent_path() != user.parent_path() && mentions(text, file.parent_path().filename().string()));
}

void addMentionedFiles(const Reproducer& reproducer, Paths others, Paths& inputs) {
  for (size_t next = 0; next < inputs.size(); ++next) {
    const fs::path user = inputs[next];
    std::erase_if(others, [&](const fs::path& file) {
      const bool isUsed = isMentionedIn(file, user, *reproducer.files.at(user).bytes);
      if (isUsed) inputs.push_back(file);
      return isUsed;
    });
  }
}

Patterns patternsFrom(const Strings& patterns, const fs::path& folder) {
  Patterns all;
  for (const std::string& pattern : patterns) all.add(pattern, folder);
  return all;
}

bool namesFileOrItsFolder(const Patterns& patterns, const fs::path& file) {
  bool isNamed = false;
  fs::path path;
  for (const fs::path& part : file) {
    path /= part;
    isNamed = patterns.names(path, path != file, isNamed);
  }
  return isNamed;
}

}  // namespace

void keepNeededFiles(Reproducer& reproducer, const Surroundings& surroundings, CopyRunner& runner,
                     const std::vector<fs::path>& kept) {
  Paths needed;
  Paths changed;
  Paths others(reproducer.folders.begin(), reproducer.folders.end());
  for (const auto& entry : reproducer.files) {
    const fs::path& path = entry.first;
    const bool wasRead = surroundings.read().contains(path) && !surroundings.isStandIn(path);
    const bool wasChanged = surroundings.changed().contains(path);
    (liesInAny(path, kept) || (wasRead && !wasChanged) ? needed : wasRead ? changed : others).push_back(path);
  }
  if (Reproducer narrow = narrowed(reproducer, needed, {}); runner.showsFailure(narrow)) {
    reproducer = std::move(narrow);
    return;
  }
  // It needs a file that it rewrites, or one that it only looks for.
  reproducer.changesInputs = !changed.empty();
  others.insert(others.end(), changed.begin(), changed.end());
  const bool changedSuffice = !changed.empty() && runner.showsFailure(narrowed(reproducer, needed, changed));
  for (int tries = 0; !changedSuffice && !runner.showsFailure(reproducer);) {
    if (++tries < kTriesOfAllFiles) continue;
    const CopyRun test = runner.run(reproducer, testScript(reproducer, runner.rules()));
    throw NotInteresting("the failure does not show again; say with --expect what to keep. The test for it " +
                         runner.withoutOwnPaths(test.describe()));
  }
  reproducer = withFewest(reproducer, runner, needed, changedSuffice ? changed : others);
  reproducer.changesInputs =
      std::ranges::any_of(changed, [&](const fs::path& path) { return reproducer.files.contains(path); });
}

void chooseInputs(Reproducer& reproducer, const InputOptions& options, const UserTree& tree,
                  const TriageRules& rules) {
  Paths named;
  Paths programs;
  for (const Command* command : reproducer.commands()) {
    command->forEachPath([&](const CommandWord& word, const PathInWord& part) {
      const bool isProgram = word.role == CommandWord::Role::Program;
      if (!isProgram || reproducer.files.contains(part.path))
        (isProgram ? programs : named).push_back(part.path);
    });
  }
  if (!options.inputs.empty()) named.clear();
  for (const fs::path& input : options.inputs) named.push_back(locate(tree.folder(), input));
  Paths fixed = programs;
  for (const fs::path& dep : options.deps) fixed.push_back(locate(tree.folder(), dep));
  const Patterns only = patternsFrom(options.only, tree.folder());
  const Patterns excluded = patternsFrom(options.excluded, tree.folder());
  const auto isPackaged = [&](const fs::path& path) {
    const fs::path way = path.lexically_relative(tree.folder());
    return std::any_of(way.begin(), way.end(), [&](const fs::path& part) {
      return std::ranges::count(rules.packageFolders, part.string()) > 0;
    });
  };

  Paths inputs;
  Paths others;
  for (const auto& [path, file] : reproducer.files) {
    const bool isChosen =
        (options.only.empty() || namesFileOrItsFolder(only, path)) && !namesFileOrItsFolder(excluded, path);
    const bool isNamed = std::ranges::count(named, path) > 0;
    const bool isOperand = isNamed && !options.inputs.empty();
    if (!isOperand && (!file.isText || !isChosen || liesInAny(path, fixed) || (isPackaged(path) && !isNamed)))
      continue;
    (liesInAny(path, named) ? inputs : others).push_back(path);
  }
  if (options.inputs.empty() && (programs.empty() || inputs.empty())) {
    inputs.insert(inputs.end(), others.begin(), others.end());
  } else {
    addMentionedFiles(reproducer, others, inputs);
  }
  for (const fs::path& path : inputs) reproducer.files.at(path).isInput = true;
}

void dropNeedlessFiles(Reproducer& reproducer, CopyRunner& runner, const std::vector<fs::path>& kept) {
  // Each costs a run, and the many files of a package were all read for a reason.
  constexpr size_t kMostFilesTried = 16;
  Paths fixed(reproducer.folders.begin(), reproducer.folders.end());
  Paths others;
  const std::set<fs::path> named = reproducer.namedPaths();
  for (const auto& [path, file] : reproducer.files) {
    (file.isInput || liesInAny(path, kept) || named.contains(path) ? fixed : others).push_back(path);
  }
  const auto isText = [&](const fs::path& path) { return reproducer.files.at(path).isText; };
  if (others.size() <= kMostFilesTried) {
    reproducer = withFewest(reproducer, runner, fixed, others);
    return;
  }
  Paths texts;
  std::ranges::copy_if(others, back_inserter(texts), isText);
  for (const Paths& some : {Paths(), texts}) {
    Reproducer narrow = narrowed(reproducer, fixed, some);
    if (!runner.showsFailure(narrow)) continue;
    reproducer = std::move(narrow);
    return;
  }
}

}  // namespace whittle::inline triage

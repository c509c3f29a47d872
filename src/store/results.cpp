#include "store/results.h"

#include <algorithm>
#include <map>
#include <unordered_set>
#include <utility>

#include "base/digest.h"
#include "base/error.h"
#include "base/files.h"
#include "base/wording.h"
#include "oracle/scratch.h"
#include "store/batch.h"
#include "store/copies.h"

namespace whittle::inline store {
namespace {

/// The first of `stem`, `stem.2`, `stem.3` that is free, or is already a copy of `original`.
fs::path freeBackupName(const std::string& stem, const fs::path& original) {
  for (int number = 1;; ++number) {
    fs::path name = number == 1 ? stem : stem + "." + std::to_string(number);
    if (!isThere(name) || isSame(name, original)) return name;
  }
}

/// Looks at each folder once, since there may be thousands of files in it.
void removeDraftsUnder(const fs::path& folder, const Layout& layout) {
  std::unordered_set<std::string_view> results;
  for (const Entry& entry : layout.entries) results.insert(entry.place.result.native());
  std::vector<fs::path> drafted;
  std::error_code error;
  for (fs::recursive_directory_iterator entry(folder, error), end; entry != end; entry.increment(error)) {
    if (!isBookkeeping(entry->path().filename())) continue;
    entry.disable_recursion_pending();
    const fs::path file = fs::path(entry->path()).replace_extension();
    if (results.contains(file.native())) drafted.push_back(file);
  }
  for (const fs::path& file : drafted) removeDraftsOf(file);
}

void copyWhole(const fs::path& from, const fs::path& to) {
  removeDraftsOf(to);
  Batch batch;
  batch.replace(to);
  if (fs::is_directory(from)) {
    fs::copy(from, draftOf(to), fs::copy_options::recursive | fs::copy_options::copy_symlinks);
  } else {
    writeDraft(to, readFile(from), from);
  }
  batch.commit();
}

/// The same files, with their results in drafts of the roots.
Workspace inDrafts(Workspace workspace, const std::vector<Place>& roots) {
  std::map<fs::path, fs::path> drafts;  // by the roots' names
  for (const Place& root : roots) drafts[root.name] = draftOf(root.result);
  const auto move = [&](Place& place) {
    const auto& [name, draft] = *std::prev(drafts.upper_bound(place.name));
    place.result = place.name == name ? draft : draft / place.name.lexically_relative(name);
  };
  for (WorkFile& file : workspace.files) move(file.place);
  for (Entry& other : workspace.others) move(other.place);
  return workspace;
}

}  // namespace

Results::Results(const InputOptions& options, const Layout& layout, Messages& messages)
    : options_(options),
      layout_(layout),
      messages_(messages),
      history_(options.historyFolder),
      unfinishedGain_(layout.stateFile.string() + "-gain") {
  removeDraftsOf(unfinishedGain_);
  for (const Place& root : layout.roots) {
    if (fs::is_directory(root.source)) {
      removeDraftsUnder(root.result, layout);
    } else if (fs::is_directory(root.result)) {
      throw InputError(shownPath(root.result) + ": is a folder, not a file");
    }
    removeDraftsOf(root.result);
  }
}

bool Results::loadInto(Workspace& workspace) {
  if (!options_.inPlace) {
    const auto isSaved = [](const Place& root) { return fs::exists(root.result); };
    if (!std::ranges::all_of(layout_.roots, isSaved)) return false;
    for (const Entry& other : workspace.others) {
      if (other.kind == TestFile::Kind::Folder && fs::is_symlink(other.place.result))
        throw InputError(shownPath(other.place.result) +
                         ": has become a link; leave out --resume to start again");
    }
    workspace = workspace.without([](const Entry& entry) { return !isThere(entry.place.result); });
    for (WorkFile& file : workspace.files) file.setBytes(readFile(file.place.result));
  }
  if (fs::exists(unfinishedGain_)) {
    torn_ = workspace;
    workspace = replay(readFile(unfinishedGain_), workspace);
  }
  return true;
}

void Results::begin(const Workspace& workspace, bool resumed) {
  if (options_.inPlace && !resumed) {
    for (const Place& root : layout_.roots) backUpInput(root);
  } else if (!resumed) {
    saveFirstResults(workspace);
    torn_.reset();
  }
  if (torn_) Changes(*torn_, workspace).apply();
  torn_.reset();
  fs::remove(unfinishedGain_);
}

void Results::saveFirstResults(const Workspace& workspace) {
  for (const Place& root : layout_.roots) {
    backUpEarlierResult(root);
    fs::create_directories(root.result.parent_path());
  }
  if (!workspace.isProject) return Changes({}, workspace).apply();
  Batch batch;
  for (const Place& root : layout_.roots) batch.replace(root.result);
  Changes({}, inDrafts(workspace, layout_.roots)).apply();
  batch.commit();
}

void Results::backUpInput(const Place& root) {
  const fs::path copy = freeBackupName(root.source.string() + ".orig", root.result);
  if (!isThere(copy)) copyWhole(root.result, copy);
  messages_.note("the original is kept as " + shownPath(copy));
}

void Results::backUpEarlierResult(const Place& root) {
  const fs::path& result = root.result;
  if (!isThere(result)) return;
  if (!fs::is_directory(root.source) && isSame(result, resolved(root.source))) {
    fs::remove(result);
    return;
  }
  const fs::path copy = freeBackupName(result.string() + ".earlier", result);
  if (isThere(copy)) {
    removeTree(result);
  } else {
    fs::rename(result, copy);
    backups_.push_back({result, copy});
  }
  messages_.warn(shownPath(result) + " exists, and is kept as " + shownPath(copy) +
                 " unless this run ends with the same " + (fs::is_directory(copy) ? "files" : "file") +
                 ". (--resume goes on from a result.)");
}

void Results::saveGain(const Workspace& before, const Workspace& after) {
  const Changes changes(before, after);
  if (changes.count() > 1) writeFileAtomically(unfinishedGain_, changes.record());
  changes.apply();
  if (changes.count() > 1) fs::remove(unfinishedGain_);
  history_.keep(changes, after);
}

void Results::saveOtherBug(const TestFiles& candidate) {
  constexpr size_t kNameDigits = 12;
  TestFiles inputs = candidate;
  inputs.resize(candidate.size() - layout_.deps.size());
  Digest digest;
  for (const TestFile& file : inputs) {
    if (inputs.size() > 1) digest = digestOf(file.name.native(), digest.low);
    if (file.bytes) digest = digestOf(*file.bytes, digest.low);
  }
  const fs::path folder = layout_.alsoFolder / digest.hex().substr(0, kNameDigits);
  if (!fs::exists(folder)) writeTestFiles(folder, inputs);
  if (!std::exchange(hasOtherBugs_, true)) {
    messages_.note("candidates that are also interesting go to " + shownPath(layout_.alsoFolder));
  }
}

void Results::dropNeedlessBackups() {
  for (const Backup& backup : backups_) {
    if (isSame(backup.copy, backup.of)) removeTree(backup.copy);
  }
}

}  // namespace whittle::inline store

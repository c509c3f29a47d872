#include "store/results.h"

#include <algorithm>
#include <utility>

#include "base/error.h"
#include "base/files.h"
#include "base/wording.h"
#include "oracle/scratch.h"
#include "store/batch.h"

namespace whittle::inline store {
namespace {

/// Looks at each folder once, since there may be thousands of files in it.
void removeDraftsUnder(const fs::path& folder, const std::unordered_set<std::string>& files) {
  std::unordered_set<std::string> drafts;  // without the number of the process
  for (const std::string& file : files) drafts.insert(draftOf(file).replace_extension());
  std::vector<fs::path> left;
  std::error_code error;
  for (fs::recursive_directory_iterator entry(folder, error), end; entry != end; entry.increment(error)) {
    if (!isBookkeeping(entry->path().filename())) continue;
    entry.disable_recursion_pending();
    if (drafts.contains(fs::path(entry->path()).replace_extension())) left.push_back(entry->path());
  }
  std::ranges::for_each(left, removeTree);
}

uintmax_t bytesAt(const fs::path& path) {
  uintmax_t bytes = 0;
  allFilesAt(path, [&](const fs::path& file, const fs::path&) {
    if (!fs::is_symlink(file)) bytes += fs::file_size(file);
    return true;
  });
  return bytes;
}

}  // namespace

Results::Results(const OutputOptions& options, const RunPaths& paths, const Digest& job, Messages& messages)
    : options_(options),
      paths_(paths),
      messages_(messages),
      outputs_(messages, job),
      history_(options.historyFolder, outputs_),
      unfinishedGain_(withAffixes(paths.stateFile, "", "-gain")) {
  for (const Entry& entry : paths.entries) {
    if (entry.kind == TestFile::Kind::Bytes || !entry.stays || !options.inPlace)
      atRisk_.insert(paths.resultOf(entry.place));
  }
  for (const Place& root : paths.roots) {
    const fs::path result = paths.resultOf(root);
    std::error_code error;
    fs::create_directories(result.parent_path(), error);
    if (error)
      throw InputError("cannot write results to " + shownPath(result.parent_path()) + ": " + error.message());
    if (!locks_.take(result)) {
      throw InputError("another run is writing the same result, " + shownPath(result) +
                       "; stop it, or choose another --output-dir");
    }
    if (fs::is_directory(root.source)) {
      removeDraftsUnder(result, atRisk_);
      removeDraftsOf(firstBackupOf(root));
    } else if (fs::is_directory(result, error)) {
      throw InputError(shownPath(result) + ": is a folder, not a file");
    }
    removeDraftsOf(result);
  }
  removeDraftsOf(unfinishedGain_);
}

Outputs::FileFilter Results::isAtRisk() const {
  return [this](const fs::path& file) { return atRisk_.contains(file); };
}

bool Results::mayChange(const fs::path& result) const {
  return allFilesAt(result, [&](const fs::path& file, const fs::path&) {
    return !atRisk_.contains(file) || outputs_.mayReplace(file);
  });
}

fs::path Results::firstBackupOf(const Place& root) const {
  return options_.inPlace ? withAffixes(root.source, "", ".orig") : Outputs::earlierOf(paths_.resultOf(root));
}

bool Results::areSaved() const {
  const auto isSaved = [&](const Place& root) {
    std::error_code error;
    return fs::exists(paths_.resultOf(root), error);
  };
  // The search may have deleted an input of a bug report.
  const auto isSavedOrMayGo = [&](const Place& root) {
    return isSaved(root) || std::ranges::any_of(paths_.entries, [&](const Entry& entry) {
             return entry.place.name == root.name && !entry.stays;
           });
  };
  return std::ranges::any_of(paths_.roots, isSaved) && std::ranges::all_of(paths_.roots, isSavedOrMayGo);
}

bool Results::areAsLeft() const {
  return std::ranges::all_of(paths_.roots, [&](const Place& root) {
    const fs::path result = paths_.resultOf(root);
    if (options_.inPlace) return isThere(outputs_.backupFor(result, firstBackupOf(root), isAtRisk()));
    return allFilesAt(result, [&](const fs::path& file, const fs::path&) {
      return !atRisk_.contains(file) || outputs_.hasWritten(file);
    });
  });
}

void Results::loadInto(Workspace& workspace) {
  if (!options_.inPlace) {
    for (Entry& other : workspace.others) {
      other.place.source = paths_.resultOf(other.place);
      if (other.kind == TestFile::Kind::Folder && fs::is_symlink(other.place.source))
        throw InputError(shownPath(other.place.source) +
                         ": has become a link; leave out --resume to start again");
    }
    workspace = workspace.without([&](const Entry& entry) { return !isThere(paths_.resultOf(entry.place)); });
    for (WorkFile& file : workspace.files) {
      file.place.source = paths_.resultOf(file.place);
      if (std::string bytes = readFile(file.place.source); bytes != *file.bytes)
        file.setBytes(std::move(bytes));
    }
  }
  if (isGainRecord(unfinishedGain_)) {
    torn_ = workspace;
    workspace = replay(readFile(unfinishedGain_), workspace);
  }
}

void Results::vouchFor(const Workspace& saved) {
  // In place, the journal also knows the original.
  if (options_.inPlace || torn_) return;
  for (const WorkFile& file : saved.files) outputs_.vouchFor(paths_.resultOf(file.place));
}

void Results::begin(const Workspace& workspace, bool resumed) {
  if (options_.inPlace || resumed) {
    for (const Place& root : paths_.roots) {
      if (options_.inPlace || !mayChange(paths_.resultOf(root))) backUp(root);
    }
    if (torn_) apply(Changes(*torn_, workspace));
  } else {
    saveFirstResults(workspace);
  }
  torn_.reset();
  dropGainRecord();
}

void Results::backUp(const Place& root) {
  const fs::path result = paths_.resultOf(root);
  const Backup backup = outputs_.backUp(result, firstBackupOf(root), isAtRisk());
  if (options_.inPlace) {
    // If Whittle wrote all of the input, any backup will do, and it need not be that of the original.
    if (backup.isNew || !outputs_.hasWritten(result))
      messages_.note("the original is kept as " + shownPath(backup.path));
    return;
  }
  // This backup stays even if the run gains nothing, since the journal then vouches for the user's version.
  messages_.note(shownPath(result) + " is not as this reduction left it, and is kept as " +
                 shownPath(backup.path));
}

void Results::saveFirstResults(const Workspace& workspace) {
  RunPaths drafts{.results = paths_.results};
  for (const Place& root : paths_.roots) setEarlierResultAside(root);
  // A folder appears whole.
  Batch batch;
  for (const Place& root : paths_.roots) {
    if (!fs::is_directory(root.source)) continue;
    drafts.results[root.name] = draftOf(paths_.resultOf(root));
    batch.replace(paths_.resultOf(root));
  }
  Changes({}, workspace).apply(drafts, outputs_);
  for (const auto& [name, result] : paths_.results) {
    if (drafts.results[name] != result) outputs_.mark(drafts.results[name], result);
  }
  batch.commit();
}

void Results::setEarlierResultAside(const Place& root) {
  const fs::path result = paths_.resultOf(root);
  if (!isThere(result)) return;
  if (!fs::is_directory(root.source) && isSame(result, resolved(root.source))) {
    outputs_.vouchFor(result);
    return outputs_.remove(result);
  }
  // Of the results for one input and one test, only the smallest is worth a backup.
  const auto isOwn = [&](const fs::path& backup) { return outputs_.hasWritten(backup, result); };
  if (const fs::path older = Outputs::numbered(firstBackupOf(root), isOwn); isThere(older) && isOwn(result)) {
    if (bytesAt(older) <= bytesAt(result)) {
      earlier_.push_back({result, older});
      messages_.warn(shownPath(result) + " is replaced; an earlier result that is no larger is kept as " +
                     shownPath(older) + ". (--resume goes on from a result.)");
      return outputs_.remove(result);
    }
    outputs_.vouchFor(older);
    outputs_.remove(older);
  }
  const Backup backup = outputs_.moveAside(result);
  if (backup.isNew) earlier_.push_back({result, backup.path});
  messages_.warn(shownPath(result) + " exists, and is kept as " + shownPath(backup.path) +
                 " unless this run ends with the same " + (fs::is_directory(backup.path) ? "files" : "file") +
                 ". (--resume goes on from a result.)");
}

void Results::saveGain(const Workspace& before, const Workspace& after) {
  Changes changes(before, after);
  // Tests do without a build's products, but those stay that were named, or that --only keeps in place.
  std::erase_if(changes.removed, [&](const Entry* entry) {
    return entry->stays && (options_.inPlace || paths_.results.contains(entry->place.name));
  });
  const bool isRecorded = changes.count() > 1;
  if (isRecorded) outputs_.write(unfinishedGain_, changes.record());
  apply(changes);
  if (isRecorded) outputs_.remove(unfinishedGain_);
  history_.keep(changes, after);
}

/// The user may edit a result while the run goes on.
void Results::apply(const Changes& changes) {
  const auto secure = [&](const Entry* entry) {
    const fs::path path = paths_.resultOf(entry->place);
    // A folder is only removed if it is empty.
    if (fs::is_directory(fs::symlink_status(path)) || outputs_.mayReplace(path)) return;
    backUp(*std::ranges::find_if(paths_.roots,
                                 [&](const Place& root) { return contains(root.name, entry->place.name); }));
    if (!outputs_.mayReplace(path))
      throw std::runtime_error(shownPath(path) + " was changed during the run, and stays as it is");
  };
  std::ranges::for_each(changes.written, secure);
  std::ranges::for_each(changes.removed, secure);
  changes.apply(paths_, outputs_);
}

void Results::dropGainRecord() {
  if (!isGainRecord(unfinishedGain_)) return;
  outputs_.vouchFor(unfinishedGain_);
  outputs_.remove(unfinishedGain_);
}

void Results::saveOtherBug(const TestFiles& candidate) {
  constexpr size_t kNameDigits = 12;
  TestFiles inputs = candidate;
  inputs.resize(candidate.size() - paths_.deps.size());
  Digest digest;
  for (const TestFile& file : inputs) {
    if (inputs.size() > 1) digest = digestOf(file.name.native(), digest.low);
    if (file.bytes) digest = digestOf(*file.bytes, digest.low);
  }
  const fs::path folder = paths_.alsoFolder / digest.hex().substr(0, kNameDigits);
  if (!isThere(folder)) outputs_.writeFolder(folder, inputs);
  if (!std::exchange(hasOtherBugs_, true)) {
    messages_.note("candidates that are also interesting go to " + shownPath(paths_.alsoFolder));
  }
}

void Results::dropNeedlessBackups() {
  for (const Earlier& earlier : earlier_) {
    if (!isSame(earlier.backup, earlier.result)) continue;
    outputs_.vouchFor(earlier.backup);
    outputs_.remove(earlier.backup);
  }
}

}  // namespace whittle::inline store

#include "run/results.h"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "base/error.h"
#include "base/files.h"
#include "base/wording.h"

namespace whittle {
namespace {

bool holds(const fs::path& path, std::string_view bytes) {
  return fs::is_regular_file(path) && fs::file_size(path) == bytes.size() && readFile(path) == bytes;
}

/// The first of `stem`, `stem.2`, `stem.3` that is free, or is already a copy of the file `original`.
fs::path backupName(const std::string& stem, const fs::path& original) {
  for (int number = 1;; ++number) {
    fs::path name = number == 1 ? stem : stem + "." + std::to_string(number);
    if (!fs::exists(fs::symlink_status(name))) return name;
    if (fs::is_regular_file(original) && holds(name, readFile(original))) return name;
  }
}

void copyWhole(const fs::path& from, const fs::path& to) {
  if (fs::is_directory(from)) {
    fs::copy(from, to, fs::copy_options::recursive | fs::copy_options::copy_symlinks);
  } else {
    removeDraftsOf(to);
    writeFileAtomically(to, readFile(from), from);
  }
}

}  // namespace

Results::Results(const RunOptions& options, const Layout& layout, Observer& observer)
    : options_(options), layout_(layout), observer_(observer) {
  for (const Place& file : layout.files) {
    if (fs::is_directory(file.result)) throw InputError(shownPath(file.result) + ": is a folder, not a file");
    removeDraftsOf(file.result);
  }
  if (options.historyFolder.empty()) return;
  std::error_code error;
  fs::create_directories(options.historyFolder, error);
  if (error) throw InputError("cannot make " + options.historyFolder.string() + ": " + error.message());
  for (const fs::directory_entry& entry : fs::directory_iterator(options.historyFolder)) {
    const uint64_t number = std::strtoull(entry.path().filename().c_str(), nullptr, 10);
    if (number < UINT32_MAX) lastHistoryNumber_ = std::max(lastHistoryNumber_, number);
  }
}

bool Results::loadInto(Workspace& workspace) const {
  const auto isSaved = [](const WorkFile& file) { return fs::exists(file.place.result); };
  if (!std::ranges::all_of(workspace.files, isSaved)) return false;
  for (WorkFile& file : workspace.files) file.setBytes(readFile(file.place.result));
  return true;
}

void Results::begin(const Workspace& workspace, bool resumed) {
  if (resumed) return;
  if (options_.inPlace) {
    for (const Place& root : layout_.roots) backUpInput(root);
    return;
  }
  for (const WorkFile& file : workspace.files) {
    backUpEarlierResult(file);
    fs::create_directories(file.place.result.parent_path());
    writeFileAtomically(file.place.result, *file.bytes, file.place.source);
  }
}

void Results::backUpInput(const Place& root) {
  const fs::path copy = backupName(root.source.string() + ".orig", root.result);
  copyWhole(root.result, copy);
  observer_.note("the original is kept as " + shownPath(copy));
}

void Results::backUpEarlierResult(const WorkFile& file) {
  const fs::path& result = file.place.result;
  if (!fs::exists(result) || holds(result, *file.bytes)) return;
  const std::string stem = result.string() + ".earlier";
  const fs::path copy = backupName(stem, result);
  if (!fs::exists(copy)) {
    copyWhole(result, copy);
    backups_.push_back({result, copy});
  }
  observer_.warn(shownPath(result) + " exists, and is kept as " + shownPath(copy) +
                 " unless this run ends with the same file. (--resume goes on from a result.)");
}

void Results::saveGain(const Place& place, std::string_view bytes) {
  writeFileAtomically(place.result, bytes, place.source);
  if (options_.historyFolder.empty()) return;
  std::string number = std::to_string(++lastHistoryNumber_);
  constexpr size_t kDigits = 6;
  number.insert(0, kDigits - std::min(kDigits, number.size()), '0');
  std::string name = place.name.string();
  std::ranges::replace(name, '/', '_');
  writeFileAtomically(options_.historyFolder / (number + "-" + name), bytes, place.source);
}

void Results::saveOtherBug(const TestFiles& candidate) {
  constexpr size_t kNameDigits = 12;
  const TestFiles inputs(candidate.begin(), candidate.begin() + std::ssize(layout_.files));
  Digest digest;
  for (const TestFile& file : inputs) digest = digestOf(*file.bytes, digest.low);
  const fs::path folder = layout_.alsoFolder / digest.hex().substr(0, kNameDigits);
  if (!fs::exists(folder)) writeTestFiles(folder, inputs);
  if (!std::exchange(hasOtherBugs_, true)) {
    observer_.note("candidates that are also interesting go to " + shownPath(layout_.alsoFolder));
  }
}

void Results::dropNeedlessBackups() {
  for (const Backup& backup : backups_) {
    if (holds(backup.copy, readFile(backup.of))) fs::remove(backup.copy);
  }
}

}  // namespace whittle

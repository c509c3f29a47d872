#include "store/outputs.h"

#include <unordered_set>

#include "base/files.h"
#include "base/wording.h"
#include "oracle/scratch.h"
#include "store/batch.h"

namespace whittle::inline store {

void Outputs::write(const fs::path& path, std::string_view bytes, const fs::path& model) {
  makeReplaceable(path);
  if (fs::is_directory(fs::symlink_status(path))) remove(path);
  Batch batch;
  batch.replace(path);
  writeDraft(path, bytes, model);
  mark(draftOf(path), path, markFor(path).add(bytes));
  batch.commit();
}

void Outputs::writeFolder(const fs::path& path, const TestFiles& files) {
  const fs::path folder = path.has_filename() ? path : path.parent_path();
  removeDraftsOf(folder);
  remove(folder);
  if (isThere(folder)) warnOf(folder, moveAside(folder));
  Batch batch;
  batch.replace(folder);
  writeTestFiles(draftOf(folder), files);
  mark(draftOf(folder), folder);
  batch.commit();
}

void Outputs::makeReplaceable(const fs::path& path) {
  if (!mayReplace(path)) warnOf(path, backUp(path, earlierOf(path), [](const fs::path&) { return true; }));
}

void Outputs::warnOf(const fs::path& path, const Backup& backup) {
  messages_.warn(shownPath(path) + " is not as Whittle wrote it, and is kept as " + shownPath(backup.path));
}

bool Outputs::hasWritten(const fs::path& path, const fs::path& name) const {
  return allFilesAt(path, [&](const fs::path& file, const fs::path& way) {
    return bearsMark(file, way.empty() && !name.empty() ? name : file);
  });
}

bool Outputs::mayReplace(const fs::path& path) const {
  return allFilesAt(path, [&](const fs::path& file, const fs::path&) { return mayReplaceFile(file); });
}

bool Outputs::mayReplaceFile(const fs::path& file) const {
  const auto known = replaceable_.find(file);
  if (known != replaceable_.end() && known->second == versionOf(file)) return true;
  return (fs::is_regular_file(fs::symlink_status(file)) && fs::is_empty(file)) || bearsMark(file, file);
}

bool Outputs::bearsMark(const fs::path& file, const fs::path& name) const {
  struct stat status {};
  if (::lstat(file.c_str(), &status) != 0 || !(S_ISREG(status.st_mode) || S_ISLNK(status.st_mode)))
    return false;
  Mark mark = markFor(name);
  return mark.addContentOf(file) && mark.isOn(status);
}

Outputs::Version Outputs::versionOf(const fs::path& file) {
  struct stat status {};
  ::lstat(file.c_str(), &status);
  return {status.st_ino, status.st_size, status.st_mtim.tv_sec, status.st_mtim.tv_nsec};
}

fs::path Outputs::numbered(const fs::path& first, const FileFilter& fits) {
  for (int number = 1;; ++number) {
    fs::path name = number == 1 ? first : withAffixes(first, "", "." + std::to_string(number));
    if (!isThere(name) || fits(name)) return name;
  }
}

fs::path Outputs::backupFor(const fs::path& path, const fs::path& first, const FileFilter& isAtRisk) const {
  return numbered(first, [&](const fs::path& copy) {
    // Not by way of links, which may lead back to the original.
    std::unordered_set<std::string> kept;
    allFilesAt(copy, [&](const fs::path&, const fs::path& way) { return kept.insert(way).second; });
    return fs::symlink_status(copy).type() == fs::symlink_status(path).type() &&
           allFilesAt(path, [&](const fs::path& file, const fs::path& way) {
             return !isAtRisk(file) || (kept.contains(way) && isSame(file, within(copy, way))) ||
                    bearsMark(file, file);
           });
  });
}

Backup Outputs::backUp(const fs::path& path, const fs::path& first, const FileFilter& isAtRisk) {
  // Taken first, so that an edit during the copy still shows.
  std::map<std::string, Version> versions;
  allFilesAt(path, [&](const fs::path& file, const fs::path&) {
    if (isAtRisk(file)) versions[file] = versionOf(file);
    return true;
  });
  Backup backup{backupFor(path, first, isAtRisk)};
  backup.isNew = !isThere(backup.path);
  if (backup.isNew) copyDurably(path, backup.path);
  for (const auto& [file, version] : versions) replaceable_[file] = version;
  return backup;
}

Backup Outputs::moveAside(const fs::path& path) {
  const fs::path backup = numbered(earlierOf(path), [&](const fs::path& copy) { return isSame(path, copy); });
  if (isThere(backup)) {
    vouchFor(path);
    remove(path);
    return {backup};
  }
  std::error_code error;
  fs::rename(path, backup, error);
  if (error) throw std::system_error(error, "cannot keep " + shownPath(path) + " as " + shownPath(backup));
  return {backup, true};
}

void Outputs::vouchFor(const fs::path& path) {
  allFilesAt(path, [&](const fs::path& file, const fs::path&) {
    replaceable_[file] = versionOf(file);
    return true;
  });
}

void Outputs::remove(const fs::path& path) {
  if (!isThere(path) || !mayReplace(path)) return;
  // As a draft, what a kill leaves of a folder is cleared by the next run.
  fs::rename(path, draftOf(path));
  removeTree(draftOf(path));
}

void Outputs::mark(const fs::path& written, const fs::path& path, const Mark& mark) {
  mark.putOn(written);
  replaceable_[path] = versionOf(written);
}

void Outputs::mark(const fs::path& written, const fs::path& path) {
  allFilesAt(written, [&](const fs::path& file, const fs::path& way) {
    Mark ofFile = markFor(within(path, way));
    if (ofFile.addContentOf(file)) mark(file, within(path, way), ofFile);
    return true;
  });
}

}  // namespace whittle::inline store

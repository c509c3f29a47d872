#include "oracle/folder_pool.h"

#include <dirent.h>
#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <tuple>

#include "base/descriptor.h"
#include "oracle/scratch.h"

namespace whittle::inline oracle {
namespace {

namespace fs = std::filesystem;

// With fewer entries, a fresh folder costs less than a test's process does.
constexpr size_t kFewestToKeep = 64;
constexpr unsigned kSmallTestsUntilDropped = 16;

constexpr const char* kTop = ".";

auto asPair(const timespec& time) { return std::pair(time.tv_sec, time.tv_nsec); }

std::string sourceOf(const TestFile& file) { return file.copyOf.native() + file.linkTo.native(); }

/// Empty for a name at the top.
std::string_view folderOf(std::string_view name) {
  return name.substr(0, name.rfind('/') == std::string_view::npos ? 0 : name.rfind('/'));
}

}  // namespace

/// Removes from a folder all that is not known to be as the files want it.
class FolderPool::Mender {
 public:
  Mender(Folder& folder, const TestFiles& files)
      : folder_(folder), files_(files), old_(std::move(folder.entries)) {
    folder.entries.clear();
    wanted_.reserve(files.size());
    for (const TestFile& file : files) wanted_.emplace(file.name.native(), &file);
    for (const TestFile& file : files) {
      for (auto name = folderOf(file.name.native()); !name.empty() && wanted_.emplace(name, nullptr).second;)
        name = folderOf(name);
    }
    wanted_[kTop] = nullptr;
  }

  /// Returns what is missing then.
  TestFiles mend() {
    visit(AT_FDCWD, folder_.path.c_str(), kTop);
    TestFiles missing;
    for (const TestFile& file : files_) {
      if (!folder_.entries.contains(file.name.native())) missing.push_back(file);
    }
    return missing;
  }

 private:
  bool isIntact(const Written& written, const TestFile* wanted, const struct stat& status) const {
    if (status.st_ino != written.inode || status.st_mode != written.mode) return false;
    if (!wanted || wanted->kind() == TestFile::Kind::Folder)
      return S_ISDIR(status.st_mode) && written.source.empty();
    return !S_ISDIR(status.st_mode) && asPair(status.st_ctim) == asPair(written.changed) &&
           asPair(written.changed) < asPair(folder_.sealed) && wanted->bytes == written.bytes &&
           wanted->executable == written.executable && wanted->modified == written.wantedTime &&
           sourceOf(*wanted) == written.source;
  }

  void visit(int parent, const char* last, const std::string& name) {
    const auto wanted = wanted_.find(name);
    auto written = old_.extract(name);
    struct stat status {};
    if (wanted == wanted_.end() || !written || ::fstatat(parent, last, &status, AT_SYMLINK_NOFOLLOW) != 0 ||
        !isIntact(written.mapped(), wanted->second, status)) {
      if (::unlinkat(parent, last, 0) != 0) remove(name == kTop ? folder_.path : folder_.path / name);
      return;
    }
    folder_.entries.insert(std::move(written));
    if (!S_ISDIR(status.st_mode)) return;
    const std::unique_ptr<DIR, int (*)(DIR*)> listing(
        ::fdopendir(::openat(parent, last, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC)), ::closedir);
    if (!listing) throwErrno("cannot read " + (folder_.path / name).string());
    std::vector<std::string> inner;
    while (const dirent* entry = ::readdir(listing.get())) inner.emplace_back(entry->d_name);
    const std::string prefix = name == kTop ? "" : name + "/";
    for (const std::string& entry : inner) {
      if (entry != "." && entry != "..") visit(::dirfd(listing.get()), entry.c_str(), prefix + entry);
    }
  }

  static void remove(const fs::path& path) {
    removeTree(path);
    if (struct stat status{}; ::lstat(path.c_str(), &status) == 0)
      throw std::system_error(ENOTEMPTY, std::generic_category(), "cannot remove " + path.string());
  }

  Folder& folder_;
  const TestFiles& files_;
  std::unordered_map<std::string, Written> old_;
  std::unordered_map<std::string_view, const TestFile*> wanted_;  // null for a folder that is only implied
};

bool FolderPool::layOut(const fs::path& folder, const TestFiles& files, bool watchesReads) {
  if (files.size() < kFewestToKeep && !watchesReads) {
    if (++smallInARow_ > kSmallTestsUntilDropped) dropIdle();
    writeTestFiles(folder, files);
    return false;
  }
  smallInARow_ = 0;
  Folder made = takeIdle(folder);
  try {
    const TestFiles missing = Mender(made, files).mend();
    writeTestFiles(folder, missing);
    made.isWatched = watchesReads;
    record(made, watchesReads ? files : missing);
  } catch (const std::system_error& error) {
    // The room may be needed, or a test has left what cannot be removed.
    dropIdle();
    if (error.code() != std::errc::directory_not_empty) throw;
    fs::rename(folder, folder.string() + ".left");
    return layOut(folder, files, watchesReads);
  }
  inUse_[folder] = std::move(made);
  return true;
}

FolderPool::Folder FolderPool::takeIdle(const fs::path& path) {
  std::error_code error;
  fs::create_directories(path.parent_path(), error);
  Folder folder;
  if (!idle_.empty()) {
    folder = std::move(idle_.back());
    idle_.pop_back();
    fs::rename(folder.path, path, error);
    if (error) removeTree(folder.path);
  }
  folder.path = path;
  return folder;
}

void FolderPool::record(Folder& folder, const TestFiles& written) {
  const Descriptor top(::open(folder.path.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  struct stat status {};
  const auto note = [&](const std::string& name, Written entry) {
    if (::fstatat(top.get(), name.c_str(), &status, AT_SYMLINK_NOFOLLOW) != 0) return;
    std::tie(entry.inode, entry.mode, entry.changed, entry.modified) =
        std::tie(status.st_ino, status.st_mode, status.st_ctim, status.st_mtim);
    folder.entries[name] = std::move(entry);
  };
  for (const TestFile& file : written) {
    // Even under `relatime`, a read renews an access time that is older than the last change.
    constexpr std::array<timespec, 2> kNeverRead{{{}, {.tv_nsec = UTIME_OMIT}}};
    if (folder.isWatched && file.bytes)
      ::utimensat(top.get(), file.name.c_str(), kNeverRead.data(), AT_SYMLINK_NOFOLLOW);
    note(file.name, {.bytes = file.bytes,
                     .source = sourceOf(file),
                     .executable = file.executable,
                     .wantedTime = file.modified});
    for (std::string name(folderOf(file.name.native())); !name.empty() && !folder.entries.contains(name);
         name = folderOf(name))
      note(name, {});
  }
  ::futimens(top.get(), nullptr);
  note(kTop, {});
  folder.sealed = status.st_ctim;
}

std::vector<fs::path> FolderPool::unreadIn(const fs::path& folder) const {
  const auto found = inUse_.find(folder);
  if (found == inUse_.end() || !found->second.isWatched) return {};
  std::vector<fs::path> unread;
  bool anyWasRead = false;
  for (const auto& [name, written] : found->second.entries) {
    struct stat status {};
    if (!written.bytes || ::lstat((folder / name).c_str(), &status) != 0) continue;
    if (status.st_atim.tv_sec == 0) unread.emplace_back(name);
    anyWasRead = anyWasRead || status.st_atim.tv_sec != 0;
  }
  return anyWasRead ? unread : std::vector<fs::path>();
}

std::vector<fs::path> FolderPool::rewrittenIn(const fs::path& folder) const {
  const auto found = inUse_.find(folder);
  if (found == inUse_.end() || !found->second.isWatched) return {};
  std::vector<fs::path> rewritten;
  for (const auto& [name, written] : found->second.entries) {
    struct stat status {};
    if (S_ISREG(written.mode) && ::lstat((folder / name).c_str(), &status) == 0 &&
        asPair(status.st_mtim) != asPair(written.modified))
      rewritten.emplace_back(name);
  }
  return rewritten;
}

void FolderPool::release(const fs::path& folder) {
  if (auto used = inUse_.extract(folder)) idle_.push_back(std::move(used.mapped()));
}

void FolderPool::dropIdle() {
  for (; !idle_.empty(); idle_.pop_back()) removeTree(idle_.back().path);
}

}  // namespace whittle::inline oracle

#include "oracle/scratch.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <cstdlib>
#include <fstream>
#include <vector>

#include "base/digest.h"
#include "oracle/processes.h"

namespace whittle::inline oracle {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kRandomPart = "XXXXXX";

/// Where machines share a folder, each may see only its own locks. So a name says whose locks count for it.
std::string prefixOfThisMachine() {
  constexpr size_t kDigits = 8;
  std::string boot;
  std::ifstream("/proc/sys/kernel/random/boot_id") >> boot;
  utsname machine{};
  ::uname(&machine);
  return "whittle-scratch." + digestOf(boot + machine.nodename).hex().substr(0, kDigits) + ".";
}

fs::path temporaryFolder() {
  const char* const configured = std::getenv("TMPDIR");
  const char* const usual = ::access("/tmp", F_OK) == 0 ? "/tmp" : ".";  // a bare container has no /tmp
  return fs::weakly_canonical(
      fs::absolute(configured != nullptr && *configured != '\0' ? configured : usual));
}

/// Open only if `folder` is this user's, no live run holds it, and it is still there once locked.
Descriptor lockFolder(const fs::path& folder) {
  Descriptor lock(::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC));
  struct stat status {};
  const bool held = lock.isOpen() && ::flock(lock.get(), LOCK_EX | LOCK_NB) == 0 &&
                    ::lstat(folder.c_str(), &status) == 0 && status.st_uid == ::geteuid();
  return held ? std::move(lock) : Descriptor();
}

void clearLeftovers(const fs::path& parent, const std::string& prefix) {
  std::error_code error;
  for (fs::directory_iterator entry(parent, error), end; entry != end; entry.increment(error)) {
    const std::string name = entry->path().filename().string();
    if (!name.starts_with(prefix) || name.size() != prefix.size() + kRandomPart.size()) continue;
    if (const Descriptor lock = lockFolder(entry->path()); lock.isOpen()) {
      killByEnvironment("TMPDIR=" + entry->path().string() + "/");
      removeTree(entry->path());
    }
  }
}

void unprotect(const fs::path& root) {
  std::error_code error;
  for (std::vector<fs::path> pending{root}; !pending.empty();) {
    const fs::path folder = std::move(pending.back());
    pending.pop_back();
    if (!fs::is_directory(fs::symlink_status(folder, error))) continue;
    ::chmod(folder.c_str(), S_IRWXU);
    for (fs::directory_iterator entry(folder, error), end; entry != end; entry.increment(error)) {
      pending.push_back(entry->path());
    }
  }
}

}  // namespace

Scratch::Scratch() {
  const fs::path parent = temporaryFolder();
  const std::string prefix = prefixOfThisMachine();
  clearLeftovers(parent, prefix);
  // Until it is locked, another run may take the new folder for a leftover.
  for (int attempt = 0; attempt < 20 && !lock_.isOpen(); ++attempt) {
    std::string name = (parent / prefix).string().append(kRandomPart);
    if (::mkdtemp(name.data()) == nullptr) break;
    path_ = name;
    lock_ = lockFolder(path_);
    if (!lock_.isOpen()) ::rmdir(name.c_str());
  }
  if (!lock_.isOpen()) throwErrno("cannot make a scratch folder in " + parent.string() + " (see TMPDIR)");
}

Scratch::~Scratch() { removeTree(path_); }

void removeTree(const fs::path& path) {
  if (::rmdir(path.c_str()) == 0) return;
  std::error_code error;
  fs::remove_all(path, error);
  if (!error) return;
  unprotect(path);
  fs::remove_all(path, error);
}

std::string adviceOnNoexec() {
  const fs::path folder = temporaryFolder();
  struct statvfs disk {};
  if (::statvfs(folder.c_str(), &disk) != 0 || (disk.f_flag & ST_NOEXEC) == 0) return "";
  return "\nTests run under " + folder.string() +
         ", which is mounted with noexec, so no program there can be started. Set TMPDIR to another folder.";
}

bool isDiskFull(const fs::path& folder) {
  // Not zero: a compiler that hits a full disk deletes its partial output before it exits.
  constexpr uint64_t kLeastBytes = 1 << 20;
  struct statvfs disk {};
  if (::statvfs(folder.c_str(), &disk) != 0 || disk.f_blocks == 0) return false;
  const uint64_t freeBlocks = ::geteuid() == 0 ? disk.f_bfree : disk.f_bavail;
  return freeBlocks * disk.f_frsize < kLeastBytes || (disk.f_files != 0 && disk.f_favail == 0);
}

}  // namespace whittle::inline oracle

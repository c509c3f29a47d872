#include "oracle/dependency_copy.h"

#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <vector>

#include "oracle/test_files.h"

namespace whittle::inline oracle {
namespace {

namespace fs = std::filesystem;

constexpr uintmax_t kMostLinkedBytes = 64 << 20;
constexpr int kMostLinkedEntries = 2000;

bool isWithin(const fs::path& path, const fs::path& folder) {
  return std::mismatch(folder.begin(), folder.end(), path.begin(), path.end()).first == folder.end();
}

/// Programs there find their other parts by their own path, so a copy would not work.
bool isInstalled(const fs::path& real) {
  constexpr std::array kFolders{"/usr/bin",   "/usr/sbin",    "/usr/include", "/usr/lib",
                                "/usr/lib64", "/usr/libexec", "/usr/share",   "/nix/store",
                                "/proc",      "/sys",         "/dev"};
  return !isWithin(real, "/dev/shm") &&
         std::ranges::any_of(kFolders, [&](const char* folder) { return isWithin(real, folder); });
}

bool isSmall(const fs::path& real) {
  std::error_code error;
  if (!fs::is_directory(real, error)) return fs::file_size(real, error) <= kMostLinkedBytes;
  uintmax_t bytes = 0;
  int entries = 0;
  for (fs::recursive_directory_iterator entry(real, error), end; entry != end; entry.increment(error)) {
    if (std::error_code gone; !entry->is_symlink(gone) && entry->is_regular_file(gone))
      bytes += entry->file_size(gone);
    if (bytes > kMostLinkedBytes || ++entries > kMostLinkedEntries) return false;
  }
  return !error;
}

class DependencyCopier {
 public:
  explicit DependencyCopier(const fs::path& root) : root_(root) {}

  void copy(const fs::path& from, const fs::path& name) {
    if (fs::is_directory(from)) copiedFolders_.emplace_back(from, name);
    copyEntry(from, name);
  }

 private:
  void copyEntry(const fs::path& from, const fs::path& name) {
    const fs::path to = root_ / name;
    const fs::file_status there = fs::symlink_status(to);
    const fs::file_status status = fs::symlink_status(from);
    if (fs::exists(there) && !(fs::is_directory(there) && fs::is_directory(status))) return;
    if (fs::is_symlink(status)) {
      copyLink(from, name);
    } else if (fs::is_directory(status)) {
      fs::create_directory(to);
      for (const fs::directory_entry& entry : fs::directory_iterator(from))
        copyEntry(entry.path(), name / entry.path().filename());
    } else if (fs::is_regular_file(status)) {
      fs::copy_file(from, to);
      setModified(to, pastModified(from));
    }
  }

  void copyLink(const fs::path& link, const fs::path& name) {
    const fs::path text = fs::read_symlink(link);
    if (!leadsOut(name, text)) return fs::create_symlink(text, root_ / name);
    std::error_code dangling;
    const fs::path real = fs::canonical(link, dangling);
    if (dangling) return fs::create_symlink(text, root_ / name);
    for (const auto& [folder, copy] : copiedFolders_) {
      if (!isWithin(real, folder)) continue;
      const fs::path target = (root_ / copy / real.lexically_relative(folder)).lexically_normal();
      return fs::create_symlink(target.lexically_relative((root_ / name).parent_path()), root_ / name);
    }
    if (judgeOutsideLink(link) != OutsideLink::Copied || isWithin(root_, real))
      return fs::create_symlink(real, root_ / name);
    copy(real, name);
  }

  const fs::path& root_;
  std::vector<std::pair<fs::path, fs::path>> copiedFolders_;  // with the names of their copies
};

}  // namespace

OutsideLink judgeOutsideLink(const fs::path& link) {
  std::error_code error;
  const fs::path real = fs::canonical(link, error);
  if (error || fs::is_other(real, error) || isInstalled(real)) return OutsideLink::Harmless;
  return isSmall(real) ? OutsideLink::Copied : OutsideLink::TooLarge;
}

bool leadsOut(const fs::path& name, const fs::path& text) {
  return text.is_absolute() || *(name.parent_path() / text).lexically_normal().begin() == "..";
}

void copyForTest(const fs::path& from, const fs::path& folder, const fs::path& name) try {
  DependencyCopier(folder).copy(fs::canonical(from), name);
} catch (const fs::filesystem_error& error) {
  throw std::system_error(error.code(), "cannot copy " + error.path1().string() + " for a test");
}

}  // namespace whittle::inline oracle

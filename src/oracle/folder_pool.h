#pragma once

#include <sys/stat.h>

#include <map>
#include <unordered_map>

#include "oracle/test_files.h"

namespace whittle::inline oracle {

/// Makes tests' folders. That of a large project is kept after its test, and mended for a later one: what
/// differs or was touched is written anew, and what the test added is removed. No two folders share a file.
class FolderPool {
 public:
  /// Tells whether the folder is to be kept until `release`. Throws std::system_error.
  bool layOut(const std::filesystem::path& folder, const TestFiles& files, bool watchesReads);
  /// The files of a watched folder that were not read. None if the file system does not tell.
  std::vector<std::filesystem::path> unreadIn(const std::filesystem::path& folder) const;
  /// The files of a watched folder that the test has written.
  std::vector<std::filesystem::path> rewrittenIn(const std::filesystem::path& folder) const;
  /// No process of the folder's test is left.
  void release(const std::filesystem::path& folder);

 private:
  /// An entry as it was written.
  struct Written {
    std::shared_ptr<const std::string> bytes;
    std::string source;  // of a copy or a link
    bool executable = false;
    int64_t wantedTime = 0;
    timespec modified{};
    ino_t inode = 0;
    mode_t mode = 0;
    timespec changed{};  // which no program can set back
  };

  struct Folder {
    std::filesystem::path path;
    std::unordered_map<std::string, Written> entries;  // by name, which is "." for the folder itself
    timespec sealed{};  // a change in this tick of the file system's clock, or later, may not show
    bool isWatched = false;
  };

  class Mender;

  Folder takeIdle(const std::filesystem::path& path);
  void dropIdle();
  static void record(Folder& folder, const TestFiles& written);

  std::map<std::filesystem::path, Folder> inUse_;
  std::vector<Folder> idle_;
  unsigned smallInARow_ = 0;
};

}  // namespace whittle::inline oracle

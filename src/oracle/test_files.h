#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

namespace whittle::inline oracle {

/// One entry of a test's folder: given bytes, a copy of a file or folder, a symbolic link, or else a folder.
struct TestFile {
  enum class Kind { Bytes, Copy, Link, Folder };

  std::filesystem::path name;                // relative
  std::shared_ptr<const std::string> bytes;  // the same object for as long as the file stays the same
  bool executable = false;
  std::filesystem::path copyOf;
  std::filesystem::path linkTo;
  int64_t modified = 0;  // in nanoseconds since 1970. Without it, bytes are new and a copy keeps its time.

  /// Other bytes get the time of the test, so that a build tool sees the change.
  void setBytes(std::shared_ptr<const std::string> other) {
    if (other != bytes && *other != *bytes) modified = 0;
    bytes = std::move(other);
  }

  Kind kind() const {
    if (bytes) return Kind::Bytes;
    if (!copyOf.empty()) return Kind::Copy;
    return linkTo.empty() ? Kind::Folder : Kind::Link;
  }
};

using TestFiles = std::vector<TestFile>;

/// When a file was last modified, or 0 if that is unknown or lies in the future.
int64_t pastModified(const std::filesystem::path& file);

/// Does nothing for 0.
void setModified(const std::filesystem::path& file, int64_t nanoseconds);

/// Makes `folder` with these entries. Nothing is written through a link. Throws std::system_error.
void writeTestFiles(const std::filesystem::path& folder, const TestFiles& files);

}  // namespace whittle::inline oracle

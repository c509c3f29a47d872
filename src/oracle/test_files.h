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

  Kind kind() const {
    if (bytes) return Kind::Bytes;
    if (!copyOf.empty()) return Kind::Copy;
    return linkTo.empty() ? Kind::Folder : Kind::Link;
  }
};

using TestFiles = std::vector<TestFile>;

/// Makes `folder` with these entries. Nothing is written through a link. Throws std::system_error.
void writeTestFiles(const std::filesystem::path& folder, const TestFiles& files);

}  // namespace whittle::inline oracle

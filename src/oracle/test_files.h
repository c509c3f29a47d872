#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

namespace whittle {

/// One entry of a test's folder: given bytes, or else a copy of a file or folder.
struct TestFile {
  std::filesystem::path name;  // relative
  std::shared_ptr<const std::string> bytes;
  bool executable = false;
  std::filesystem::path copyOf;
};

using TestFiles = std::vector<TestFile>;

/// Makes `folder` with these entries. Throws std::system_error.
void writeTestFiles(const std::filesystem::path& folder, const TestFiles& files);

}  // namespace whittle

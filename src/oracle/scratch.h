#pragma once

#include <filesystem>
#include <string>

#include "base/descriptor.h"

namespace whittle::inline oracle {

/// A run's private folder under TMPDIR. It is locked for as long as the run lives.
class Scratch {
 public:
  /// First clears the folders, and the test processes, of runs on this machine that were killed.
  Scratch();
  ~Scratch();

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
  Descriptor lock_;
};

/// Removes what it can, write-protected folders too. Follows no symbolic link.
void removeTree(const std::filesystem::path& path);

/// A line to append to an error, if no program can be run from under TMPDIR. Else nothing.
std::string adviceOnNoexec();

/// Whether so little room is left that a program may have failed for lack of it.
bool isDiskFull(const std::filesystem::path& folder);

}  // namespace whittle::inline oracle

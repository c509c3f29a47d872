#pragma once

#include <filesystem>

#include "base/descriptor.h"

namespace whittle::inline store {

/// Keeps two runs on this machine from writing the same path, or one path within the other. It leaves no
/// file behind: each lock is on one byte of the root folder, at an offset that stands for the path.
class PathLocks {
 public:
  PathLocks();

  /// The path is absolute, and its folder exists. False if another run holds it.
  bool take(const std::filesystem::path& path);

 private:
  Descriptor root_;
};

}  // namespace whittle::inline store

#pragma once

#include <filesystem>
#include <optional>
#include <vector>

#include "cluster/wire.h"
#include "oracle/scratch.h"

// Cargo is what stays the same for a whole run: the script and the dependencies. It crosses once.

namespace whittle::cluster {

/// The orders that carry a file or folder. Throws std::system_error.
std::vector<Line> packCargo(const std::filesystem::path& source);

/// Nothing if the file cannot be read.
std::optional<Digest> digestOfFile(const std::filesystem::path& file);

/// A worker's folder for cargo. It goes even if the worker is killed outright.
class ShippedFolder {
 public:
  ShippedFolder();
  ~ShippedFolder();

  /// Where the copy of a path of Whittle's machine lies.
  std::filesystem::path placeOf(const std::filesystem::path& source) const;
  /// Throws std::system_error.
  void stow(const FilePart& part) const;

 private:
  Scratch scratch_;
  Descriptor lifeline_;
  pid_t sweeper_ = 0;
};

}  // namespace whittle::cluster

#pragma once

#include <string>
#include <vector>

#include "inputs/workspace.h"

namespace whittle::inline inputs {

/// The stretches from a comment `whittle-keep-begin` to one `whittle-keep-end`, which stay byte for byte.
/// A marker has its line to itself, but for the signs of a comment, so any language will do.
class KeptRegions {
 public:
  /// Throws InputError if the markers do not pair up.
  explicit KeptRegions(const Workspace& workspace);

  bool areAllIn(const TestFiles& candidate) const;

 private:
  struct MarkedFile {
    fs::path name;                     // its last part
    std::vector<std::string> regions;  // in order
  };

  std::vector<MarkedFile> files_;
};

}  // namespace whittle::inline inputs

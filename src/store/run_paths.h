#pragma once

#include <map>

#include "inputs/layout.h"
#include "store/options.h"

namespace whittle::inline store {

/// The inputs of a run, and the absolute paths of what it writes for them.
struct RunPaths : Layout {
  /// Of a root, or of any entry in one.
  fs::path resultOf(const Place& place) const;

  std::map<fs::path, fs::path> results;  // by the roots' names
  fs::path stateFile;
  fs::path alsoFolder;
};

/// Writes nothing, and reads no input's content. Throws InputError, also if any output would replace an
/// input.
RunPaths planPaths(const OutputOptions& options);

}  // namespace whittle::inline store

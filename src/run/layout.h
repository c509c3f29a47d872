#pragma once

#include <vector>

#include "oracle/test_files.h"
#include "run/options.h"

namespace whittle {

/// Where a file or folder comes from, what a test calls it, and where its result goes.
struct Place {
  fs::path source;
  fs::path name;
  fs::path result;
};

/// All paths of a reduction. Sources and results are absolute.
struct Layout {
  fs::path base;             // the folder that a test's folder stands in for
  std::vector<Place> roots;  // the inputs as they were named
  std::vector<Place> files;  // with folders opened up
  TestFiles deps;
  fs::path stateFile;
  fs::path alsoFolder;
};

/// Reads no file's content. Throws InputError, also if any output would replace an input.
Layout planLayout(const RunOptions& options);

/// The program to run for a test, and what is expected of it.
Property propertyOf(const RunOptions& options, const Layout& layout);

/// The regular files under a folder, sorted and relative to it, without version control's own.
std::vector<fs::path> filesUnder(const fs::path& folder);

}  // namespace whittle

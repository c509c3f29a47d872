#pragma once

#include <vector>

#include "inputs/options.h"
#include "oracle/test_files.h"

namespace whittle::inline inputs {

/// Where a file or folder was read from, and what a test calls it.
struct Place {
  fs::path source;
  fs::path name;
};

/// A file, link or folder among the inputs.
struct Entry {
  Place place;
  TestFile::Kind kind = TestFile::Kind::Bytes;  // a Copy is a file that is not edited
  fs::path target;                              // of a link or a copy
  bool stays = false;                           // it is never deleted
  bool ignored = false;                         // a `.gitignore` names it
  bool isCopiedForTests = false;                // a link to a folder outside, which a test must not write to

  /// For a folder, a link or a copy.
  TestFile named(fs::path name) const {
    return {.name = std::move(name),
            .copyOf = kind == TestFile::Kind::Copy ? target : "",
            .linkTo = kind == TestFile::Kind::Link ? target : ""};
  }
};

/// The inputs of a reduction, and what else a test gets. Sources are absolute.
struct Layout {
  fs::path base;               // the folder that a test's folder stands in for
  std::vector<Place> roots;    // the inputs as they were named
  std::vector<Entry> entries;  // with folders opened up, each before what it holds
  TestFiles deps;
  std::vector<fs::path> openLinks;  // through which a test can write outside its folder
  bool isCurrentFolder = false;     // which is then the only input
  bool prefersInside = false;       // the test is first tried in a copy of that folder itself
};

/// All but the entries, which `placeEntries` adds. Throws InputError.
Layout locateInputs(const InputOptions& options);

/// The program to run for a test, and what is expected of it.
Property propertyOf(const InputOptions& options, const Layout& layout);

/// Whether `path` is `folder` or lies under it, going by their names.
bool contains(const fs::path& folder, const fs::path& path);

/// Absolute, and with its links resolved as far as it exists.
fs::path resolved(const fs::path& path);

/// Whether it is the name of version control's own folder, or of a draft or a state of Whittle's.
bool isBookkeeping(const std::string& name);

/// The regular files under a folder, sorted and relative to it, without version control's own.
std::vector<fs::path> filesUnder(const fs::path& folder);

}  // namespace whittle::inline inputs

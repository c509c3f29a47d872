#pragma once

#include <string>
#include <vector>

namespace whittle::inline tree {

/// How a language refers to other files, by the manifest's keys under `files`.
struct FileWords {
  std::vector<std::string> after;  // tokens after which the rest of a statement may name files
  bool anywhere = false;           // any word may name a file, or what is built from it
  std::string separator;           // of folders in a name, besides `/`
  std::vector<std::string> index;  // files that stand for their folder
  std::string inPlace;  // may replace a use: `$file` is the text, and `$head` the use up to its word
};

}  // namespace whittle::inline tree

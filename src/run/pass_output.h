#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "tree/splices.h"

namespace whittle::inline run {

/// The files that a pass may edit, by their names. Each text is a part of one tree's text.
struct PassInput {
  std::filesystem::path folder;  // where the pass finds them
  std::string_view whole;
  std::map<std::filesystem::path, std::string_view> files;
};

struct PassOutput {
  std::vector<Splices> edits;  // in the tree's text
  std::string complaint;       // about the first line that is no edit
};

/// Reads JSON lines, as docs/extending.md describes them.
PassOutput readPassOutput(std::string_view lines, const PassInput& input);

}  // namespace whittle::inline run

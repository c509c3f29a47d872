#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "oracle/test_options.h"

namespace whittle::inline inputs {

namespace fs = std::filesystem;

/// Which files are reduced, and in which language. The test and what it needs are never among them.
struct InputOptions : TestOptions {
  std::vector<fs::path> inputs;
  std::vector<std::string> only;  // patterns for what may be edited
  std::vector<std::string> excluded;

  std::string language;
  std::vector<fs::path> grammar;
  std::string startRule;
  bool runsGrammarCode = false;
  std::vector<fs::path> languagePath;
};

}  // namespace whittle::inline inputs

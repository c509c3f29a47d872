#pragma once

#include "inputs/options.h"

namespace whittle::inline store {

/// Where the results of some inputs go. An empty path was not given.
struct OutputOptions : InputOptions {
  fs::path outputFolder;
  bool inPlace = false;
  bool resume = false;
  fs::path historyFolder;
  std::vector<fs::path> otherOutputs;  // that observers write, and that must replace no input either
};

}  // namespace whittle::inline store

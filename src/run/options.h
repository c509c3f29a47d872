#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "search/strategy_options.h"
#include "store/options.h"

namespace whittle::inline run {

/// A size that is small enough.
struct WantedSize {
  enum class Unit { Tokens, Bytes, ShareOfBytes };

  double amount = 0;
  Unit unit = Unit::Tokens;
};

/// All that decides what a reduction does. An empty path or string was not given.
struct RunOptions : OutputOptions {
  std::optional<int> alsoInteresting;
  bool callFormatter = false;
  std::string formatCommand;

  StrategyOptions strategy;
  std::vector<std::string> passes;  // shell commands
  double passTimeout = 30;
  std::optional<double> maxSeconds;
  std::optional<uint64_t> maxTests;
  std::optional<WantedSize> stopAt;
};

}  // namespace whittle::inline run

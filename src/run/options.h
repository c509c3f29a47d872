#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "oracle/property.h"
#include "search/strategy_options.h"

namespace whittle {

namespace fs = std::filesystem;

/// A size that is small enough.
struct WantedSize {
  enum class Unit { Tokens, Bytes, ShareOfBytes };

  double amount = 0;
  Unit unit = Unit::Tokens;
};

/// All that decides what a reduction does. An empty path or string was not given.
struct RunOptions {
  std::vector<fs::path> inputs;
  std::vector<std::string> only;  // patterns for what may be edited
  std::vector<std::string> excluded;

  fs::path script;
  bool copyScript = false;  // into each test's folder, where Perses runs it
  std::string command;
  std::string shell = "/bin/sh";     // that runs `command`
  std::optional<Handover> handover;  // found by trying, unless given
  Expectation expected;
  std::vector<fs::path> deps;
  std::optional<double> timeout;
  uint64_t memoryLimit = 0;
  std::optional<unsigned> confirmations;  // overrules what is learnt of a flaky test
  unsigned jobs = 1;

  fs::path outputFolder;
  bool inPlace = false;
  bool resume = false;
  fs::path historyFolder;
  std::optional<int> alsoInteresting;
  bool callFormatter = false;
  std::string formatCommand;

  StrategyOptions strategy;
  std::vector<std::string> passes;  // shell commands
  double passTimeout = 30;
  std::optional<double> maxSeconds;
  std::optional<uint64_t> maxTests;
  std::optional<WantedSize> stopAt;

  std::string language;
  std::vector<fs::path> grammar;
  std::string startRule;
  bool runsGrammarCode = false;
  std::vector<fs::path> languagePath;

  std::vector<fs::path> otherOutputs;  // that observers write, and that must replace no input either
};

}  // namespace whittle

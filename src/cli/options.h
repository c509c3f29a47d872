#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "oracle/property.h"
#include "search/strategy_options.h"

namespace whittle::cli {

namespace fs = std::filesystem;

enum class Mode { Reduce, Parse, DumpTree, ListLanguages, ListAlgorithms, Help, Version };

enum class Verbosity { Quiet, Normal, Verbose };

enum ExitCode { kDone = 0, kNotInteresting = 1, kUnusable = 2, kRunFailed = 3, kInterrupted = 130 };

/// A checked command line. An empty path or string was not given.
struct Options {
  Mode mode = Mode::Reduce;
  std::vector<fs::path> inputs;

  fs::path script;
  bool copyScript = false;  // into each test's folder, where Perses runs it
  std::string command;
  Expectation expected;
  std::vector<fs::path> deps;
  std::optional<double> timeout;
  uint64_t memoryLimit = 0;
  unsigned confirmations = 1;
  unsigned jobs = 1;

  fs::path outputFolder;
  bool inPlace = false;
  bool resume = false;
  fs::path historyFolder;
  std::optional<int> alsoInteresting;
  bool callFormatter = false;
  std::string formatCommand;

  StrategyOptions strategy;
  std::optional<double> maxSeconds;
  std::optional<uint64_t> maxTests;

  std::string language;
  std::vector<fs::path> grammar;
  std::string startRule;
  std::vector<fs::path> languagePath;

  Verbosity verbosity = Verbosity::Normal;
  fs::path statsFile;
  fs::path reportFile;
  fs::path traceFile;
  fs::path listLog;

  std::vector<std::string> notices;  // about flags that could not be followed to the letter
};

/// Takes the arguments after the program's name. Throws InputError.
Options parseCommandLine(const std::vector<std::string>& arguments);

}  // namespace whittle::cli

#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "cluster/options.h"
#include "oracle/interrupts.h"
#include "report/options.h"
#include "run/options.h"
#include "triage/options.h"

namespace whittle::cli {

enum class Mode { Reduce, BugReport, Parse, DumpTree, ListLanguages, Listing, Help, Version, Worker };

enum ExitCode {
  kDone = 0,
  kNotInteresting = 1,
  kUnusable = 2,
  kRunFailed = 3,
  kInterrupted = kInterruptedCode
};

/// A checked command line.
struct Options : RunOptions, ReportOptions {
  Mode mode = Mode::Reduce;
  cluster::ClusterOptions cluster;
  TriageOptions triage;
  std::string listing;               // what a flag asks to have printed
  std::vector<std::string> notices;  // about flags that could not be followed to the letter
};

/// Takes the arguments after the program's name. Throws InputError.
Options parseCommandLine(const std::vector<std::string>& arguments);

}  // namespace whittle::cli

#pragma once

#include <filesystem>
#include <string>

namespace whittle::inline report {

enum class Verbosity { Quiet, Normal, Verbose };

/// What is told of a run, and where. An empty path was not given.
struct ReportOptions {
  Verbosity verbosity = Verbosity::Normal;
  std::string commandLine;  // as a shell would take it
  std::filesystem::path statsFile;
  std::filesystem::path reportFile;
  std::filesystem::path traceFile;
  std::filesystem::path listLog;
};

}  // namespace whittle::inline report

#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "oracle/property.h"

namespace whittle::inline oracle {

/// How the user's test is run. An empty path or string was not given.
struct TestOptions {
  std::filesystem::path script;
  bool copyScript = false;  // into each test's folder, where Perses runs it
  std::string command;
  std::string check;                 // a shell command that says whether the files are valid
  std::string shell = "/bin/sh";     // that runs `command`
  std::optional<Handover> handover;  // found by trying, unless given
  Expectation expected;
  std::vector<std::filesystem::path> deps;
  std::optional<double> timeout;
  uint64_t memoryLimit = 0;
  std::optional<unsigned> confirmations;  // overrules what is learnt of a flaky test
  unsigned jobs = 1;
};

}  // namespace whittle::inline oracle

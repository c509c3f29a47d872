#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace whittle::inline triage {

/// The commands from which a test and a bug report are made. An empty one was not given.
struct TriageOptions {
  std::vector<std::string> failing;  // a program and its arguments, or one shell command
  std::string good;
  std::string bad;
  bool usesGuards = true;
  std::vector<std::filesystem::path> ruleFiles;

  bool isWanted() const { return !failing.empty() || !good.empty() || !bad.empty(); }
};

}  // namespace whittle::inline triage

#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <string>

#include "oracle/output_watch.h"
#include "oracle/property.h"
#include "oracle/time_limit.h"

namespace whittle::inline oracle {

// A keeper is a process that runs one test at a time for the oracle. Being a subreaper of its own, it
// knows exactly which processes a test left behind. It cleans up beside the search instead of in its
// way, and still does so when Whittle is killed outright.

/// Asks for a run. Any request ends the run under way; one with serial 0 does only that.
struct KeeperRequest {
  uint64_t serial = 0;
  Deadline deadline;
  Deadline checkDeadline;
  Terms terms;
  bool keepsFolder = false;  // for the oracle to use again
};

struct KeeperReply {
  uint64_t serial = 0;
  Run run;
  size_t outputSize = 0;
  std::array<char, OutputWatch::kTailBytes> output{};
  size_t excerptSize = 0;
  std::array<char, (1 + TestLogs::kMostLogs) * Excerpt::kMostBytes> excerpt{};
};

/// Where the oracle puts a run's files before it sends the request.
inline std::filesystem::path testFolder(const std::filesystem::path& home, uint64_t serial) {
  return home / std::to_string(serial);
}

/// Serves requests until the socket is closed, then removes `home` and exits.
[[noreturn]] void runKeeper(int socket, const std::filesystem::path& home, const Property& property) noexcept;

}  // namespace whittle::inline oracle

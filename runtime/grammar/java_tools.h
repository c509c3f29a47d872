#pragma once

#include <sys/types.h>

#include <filesystem>
#include <string>
#include <vector>

#include "base/programs.h"

namespace whittle::inline grammar {

// Failures are InputErrors that say what to install.

/// The ANTLR tool, which holds the Java runtime of ANTLR too.
std::filesystem::path findJar();

/// Options that suit a short run over deeply nested input.
std::vector<std::string> quickJavaOptions();

class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

struct ToolRun {
  bool succeeded = false;
  std::string output;
};

ToolRun runTool(const std::filesystem::path& program, const std::vector<std::string>& arguments,
                const std::filesystem::path& folder);

/// Starts a program in a session of its own, with `socket` as its standard input and output.
pid_t startServer(const std::filesystem::path& program, const std::vector<std::string>& arguments,
                  const std::filesystem::path& folder, int socket, const std::filesystem::path& errorLog);

}  // namespace whittle::inline grammar

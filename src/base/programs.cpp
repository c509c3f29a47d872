#include "base/programs.h"

#include <unistd.h>

#include <cstdlib>
#include <sstream>

namespace whittle::inline base {

// Not by Boost's search_path, which throws if LANG names a locale that the machine lacks.
std::filesystem::path findProgram(const std::string& name) {
  const char* const path = std::getenv("PATH");
  std::istringstream folders(path != nullptr ? path : "/usr/bin:/bin");
  for (std::string folder; std::getline(folders, folder, ':');) {
    const std::filesystem::path program = std::filesystem::path(folder) / name;
    std::error_code error;
    if (std::filesystem::is_regular_file(program, error) && ::access(program.c_str(), X_OK) == 0)
      return std::filesystem::absolute(program);
  }
  return {};
}

}  // namespace whittle::inline base

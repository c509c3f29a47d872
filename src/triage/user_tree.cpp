#include "triage/user_tree.h"

#include <algorithm>
#include <cstdlib>
#include <sstream>

#include "inputs/layout.h"

namespace whittle::inline triage {
namespace {

// Each test gets a copy of the user's programs.
constexpr uintmax_t kMostProgramBytes = 32 << 20;

}  // namespace

bool isSharedFolder(const fs::path& folder) {
  std::error_code error;
  return folder == folder.root_path() ||
         (fs::status(folder, error).permissions() & fs::perms::sticky_bit) != fs::perms::none;
}

bool isFolder(const fs::path& path) {
  std::error_code error;
  return fs::is_directory(path, error);
}

bool isRegularFile(const fs::path& path) {
  std::error_code error;
  return fs::is_regular_file(path, error);
}

UserTree::UserTree(const fs::path& folder, const TriageRules& rules)
    : rules_(rules), folder_(resolved(folder)), top_(projectOf(folder_).value_or(folder_)) {}

bool UserTree::isSystemPath(const fs::path& path) const {
  const auto holdsPath = [&](const fs::path& system) {
    const bool isUsersPart = contains(system, top_) && contains(top_, path);
    return contains(system, path) && !isUsersPart;
  };
  return std::ranges::any_of(rules_.systemFolders, holdsPath) ||
         (path != folder_ && isFolder(path) && isSharedFolder(path));
}

bool UserTree::staysInPlace(const fs::path& program, bool isNamedAbsolutely) const {
  std::error_code error;
  if (!fs::is_regular_file(program, error)) return false;
  const fs::path prefix = program.parent_path().parent_path();
  // A compiler or an interpreter looks for its library beside its own folder.
  const bool isInstalled = program.parent_path().filename() == "bin" && !contains(prefix, folder_) &&
                           fs::is_directory(prefix / "lib", error);
  return (isNamedAbsolutely && !contains(top_, program)) || isInstalled || isSystemPath(resolved(program)) ||
         fs::file_size(program, error) > kMostProgramBytes;
}

std::optional<fs::path> UserTree::projectOf(fs::path folder) const {
  const char* const home = std::getenv("HOME");
  const auto hasMark = [&](const std::string& mark) {
    std::error_code error;
    return fs::exists(folder / mark, error);
  };
  for (; !isSharedFolder(folder) && (home == nullptr || folder != home); folder = folder.parent_path()) {
    if (std::ranges::any_of(rules_.projectMarks, hasMark)) return folder;
  }
  return std::nullopt;
}

fs::path locate(const fs::path& folder, const fs::path& path) {
  const fs::path whole = folder / path;
  const fs::path name = whole.filename();
  const bool namesFolder = name.empty() || name == "." || name == ".." || isFolder(whole);
  const fs::path place = resolved(namesFolder ? whole : whole.parent_path()).lexically_normal();
  const fs::path plain = place.has_filename() ? place : place.parent_path();
  return namesFolder ? plain : plain / name;
}

fs::path commonFolder(fs::path folder, const fs::path& other) {
  while (!contains(folder, other)) folder = folder.parent_path();
  return folder;
}

std::vector<fs::path> programFolders() {
  const char* const variable = std::getenv("PATH");
  std::istringstream list(variable != nullptr ? variable : "/usr/bin:/bin");
  std::vector<fs::path> folders;
  for (std::string folder; std::getline(list, folder, ':');) {
    if (folder.starts_with('/')) folders.emplace_back(folder);
  }
  return folders;
}

}  // namespace whittle::inline triage

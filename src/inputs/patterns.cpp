#include "inputs/patterns.h"

#include <fnmatch.h>

#include <algorithm>
#include <sstream>

namespace whittle::inline inputs {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kAnyFolders = "**";

std::string escaped(const std::string& name) {
  std::string pattern;
  for (const char c : name) {
    if (std::string_view("*?[\\").find(c) != std::string_view::npos) pattern += '\\';
    pattern += c;
  }
  return pattern;
}

bool fits(const std::vector<std::string>& parts, const fs::path& path) {
  // reached[i]: the first i parts fit the path so far.
  std::vector<bool> reached(parts.size() + 1);
  const auto skipEmptyRuns = [&] {
    for (size_t i = 0; i + 1 < parts.size(); ++i) {
      if (reached[i] && parts[i] == kAnyFolders) reached[i + 1] = true;
    }
  };
  reached[0] = true;
  for (const fs::path& name : path) {
    skipEmptyRuns();
    std::vector<bool> next(reached.size());
    for (size_t i = 0; i < parts.size(); ++i) {
      if (!reached[i] || ::fnmatch(parts[i].c_str(), name.c_str(), 0) != 0) continue;
      next[i + 1] = true;
      if (parts[i] == kAnyFolders) next[i] = true;
    }
    reached = std::move(next);
  }
  return reached.back();
}

}  // namespace

void Patterns::addLines(std::string_view text, const fs::path& folder) {
  std::istringstream lines{std::string(text)};
  for (std::string line; std::getline(lines, line);) {
    while (line.ends_with('\r') || (line.ends_with(' ') && !line.ends_with("\\ "))) line.pop_back();
    if (!line.starts_with('#')) add(line, folder);
  }
}

void Patterns::add(std::string_view pattern, const fs::path& folder) {
  Pattern made{.negated = pattern.starts_with('!'), .foldersOnly = pattern.ends_with('/')};
  if (made.negated) pattern.remove_prefix(1);
  if (made.foldersOnly) pattern.remove_suffix(1);
  if (pattern.empty()) return;
  for (const fs::path& name : folder) made.parts.push_back(escaped(name));
  if (pattern.find('/') == std::string_view::npos) made.parts.emplace_back(kAnyFolders);
  for (const fs::path& part : fs::path(pattern).relative_path()) {
    if (!part.empty() && part != ".") made.parts.push_back(part);
  }
  patterns_.push_back(std::move(made));
}

bool Patterns::names(const fs::path& path, bool isFolder, bool otherwise) const {
  const auto last = std::find_if(patterns_.rbegin(), patterns_.rend(), [&](const Pattern& pattern) {
    return (isFolder || !pattern.foldersOnly) && fits(pattern.parts, path);
  });
  return last == patterns_.rend() ? otherwise : !last->negated;
}

}  // namespace whittle::inline inputs

#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace whittle::inline inputs {

/// Patterns for paths, written as in `.gitignore`.
class Patterns {
 public:
  /// One pattern a line, for the paths under `folder`.
  void addLines(std::string_view text, const std::filesystem::path& folder);
  void add(std::string_view pattern, const std::filesystem::path& folder);
  /// The last pattern that fits decides, and `otherwise` if none does.
  bool names(const std::filesystem::path& path, bool isFolder, bool otherwise = false) const;

 private:
  struct Pattern {
    std::vector<std::string> parts;  // of the whole path
    bool negated = false;
    bool foldersOnly = false;
  };

  std::vector<Pattern> patterns_;
};

}  // namespace whittle::inline inputs

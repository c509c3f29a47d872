#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "tree/sections.h"

namespace whittle::inline tree {

/// One entry of a project that a text has, with its file's own text.
struct ProjectPart {
  size_t entry = 0;
  std::string_view text;
};

/// Writes many files as one text, each after a marker, and reads them back. A marker depends on its
/// entry alone, so the same files give the same text in a later run.
class ProjectText {
 public:
  /// No marker will be found in `texts`, which are the entries' first texts.
  ProjectText(const std::vector<ProjectEntry>& entries, const std::vector<ProjectPart>& texts);

  std::string_view markerOf(size_t entry) const { return markers_[entry]; }
  std::string join(const std::vector<ProjectPart>& parts) const;
  /// The parts point into `text`.
  std::vector<ProjectPart> split(std::string_view text) const;

 private:
  std::string lead_;  // of all markers
  std::vector<std::string> markers_;
  std::unordered_map<std::string, size_t> entryOf_;
};

}  // namespace whittle::inline tree

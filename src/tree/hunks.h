#pragma once

#include <string_view>
#include <vector>

namespace whittle::inline tree {

/// One side of a hunk's header, such as `12,7`.
struct LineRange {
  int64_t start = 0;
  int64_t count = 1;
  bool showsCount = false;
};

/// A hunk of a unified diff whose header agrees with its lines.
struct Hunk {
  LineRange before;
  LineRange after;
  size_t headerLength = 0;  // up to and with the second `@@`
  size_t header = 0;        // its own lines are those after this one and before `end`
  size_t end = 0;
};

/// The lines, each with its line end.
std::vector<std::string_view> linesOf(std::string_view text);

std::vector<Hunk> findHunks(const std::vector<std::string_view>& lines);

/// `-`, `+`, a backslash, or a space for context. Editors strip the space from an empty line.
inline char markOf(std::string_view hunkLine) {
  return hunkLine[0] == '\n' || hunkLine[0] == '\r' ? ' ' : hunkLine[0];
}

}  // namespace whittle::inline tree

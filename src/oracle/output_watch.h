#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "oracle/excerpt.h"
#include "oracle/property.h"

namespace whittle::inline oracle {

/// A regular expression as `grep -E` takes it, and `\d` for a digit.
class LinePattern {
 public:
  /// Throws InputError.
  explicit LinePattern(std::string_view expression);

  bool matchesALineOf(const std::string& lines) const;

 private:
  struct Compiled;
  std::shared_ptr<Compiled> compiled_;
};

/// Looks for texts and patterns in a stream of any length, and keeps only its end and an excerpt.
class OutputWatch {
 public:
  static constexpr size_t kTailBytes = 4000;

  explicit OutputWatch(const Expectation& expected);

  void append(std::string_view bytes);
  /// Call it once the stream has ended.
  bool sawAll();
  std::string_view tail() const;
  std::string takeExcerpt() { return excerpt_.take(); }

 private:
  void matchLines(size_t length);

  std::vector<std::string> missingTexts_;
  std::vector<LinePattern> missingPatterns_;
  size_t keptBytes_ = kTailBytes;
  std::string window_;
  Excerpt excerpt_;
  std::string unmatched_;  // the line that has not ended yet
};

}  // namespace whittle::inline oracle

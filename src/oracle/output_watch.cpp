#include "oracle/output_watch.h"

#include <algorithm>

namespace whittle::inline oracle {
namespace {

/// A longer line is matched in overlapping pieces.
constexpr size_t kLongestLine = 16 << 10;

/// The nearest place at or before `at` that is not inside a character of UTF-8.
size_t characterStart(std::string_view text, size_t at) {
  for (int steps = 0; steps < 3 && (static_cast<unsigned char>(text[at]) & 0xC0) == 0x80; ++steps) --at;
  return at;
}

}  // namespace

OutputWatch::OutputWatch(const Expectation& expected)
    : missingTexts_(expected.texts), missingPatterns_(expected.patterns.begin(), expected.patterns.end()) {
  for (const std::string& text : missingTexts_) keptBytes_ = std::max(keptBytes_, text.size());
}

void OutputWatch::append(std::string_view bytes) {
  excerpt_.append(bytes);
  window_ += bytes;
  std::erase_if(missingTexts_,
                [&](std::string_view text) { return window_.find(text) != std::string::npos; });
  if (window_.size() > keptBytes_) window_.erase(0, window_.size() - keptBytes_);

  if (missingPatterns_.empty()) return;
  for (const char c : bytes) unmatched_ += c == '\0' ? '\n' : c;
  if (const size_t lineEnd = unmatched_.rfind('\n'); lineEnd != std::string::npos) {
    matchLines(lineEnd);
    unmatched_.erase(0, lineEnd + 1);
  }
  while (unmatched_.size() > kLongestLine) {
    matchLines(characterStart(unmatched_, kLongestLine));
    unmatched_.erase(0, characterStart(unmatched_, kLongestLine / 2));
  }
}

bool OutputWatch::sawAll() {
  if (!unmatched_.empty()) matchLines(unmatched_.size());
  return missingTexts_.empty() && missingPatterns_.empty();
}

std::string_view OutputWatch::tail() const {
  return std::string_view(window_).substr(window_.size() - std::min(window_.size(), kTailBytes));
}

void OutputWatch::matchLines(size_t length) {
  const std::string lines = unmatched_.substr(0, length);
  std::erase_if(missingPatterns_, [&](const LinePattern& pattern) { return pattern.matchesALineOf(lines); });
}

}  // namespace whittle::inline oracle

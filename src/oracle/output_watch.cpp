#include "oracle/output_watch.h"

#include <regex.h>

#include <algorithm>
#include <array>

#include "base/error.h"

namespace whittle::inline oracle {
namespace {

/// A longer line is matched in overlapping pieces.
constexpr size_t kLongestLine = 16 << 10;

/// POSIX reads `\d` as a plain letter, which nobody means.
std::string withDigitClasses(std::string_view expression) {
  std::string result;
  bool inBrackets = false;
  for (size_t i = 0; i < expression.size(); ++i) {
    if (expression.substr(i).starts_with("\\d")) {
      result += inBrackets ? "0-9" : "[0-9]";
      ++i;
      continue;
    }
    const char c = expression[i];
    result += c;
    if (c == '\\' && !inBrackets && i + 1 < expression.size()) result += expression[++i];
    if (c == '[' || (c == ']' && !result.ends_with(":]"))) inBrackets = c == '[';
  }
  return result;
}

}  // namespace

struct LinePattern::Compiled {
  explicit Compiled(std::string_view expression) {
    const int error =
        ::regcomp(&regex, withDigitClasses(expression).c_str(), REG_EXTENDED | REG_NEWLINE | REG_NOSUB);
    if (error == 0) return;
    std::array<char, 200> cause{};
    ::regerror(error, &regex, cause.data(), cause.size());
    throw InputError("'" + std::string(expression) + "' is no regular expression: " + cause.data());
  }
  Compiled(const Compiled&) = delete;
  Compiled& operator=(const Compiled&) = delete;
  ~Compiled() { ::regfree(&regex); }

  regex_t regex{};
};

LinePattern::LinePattern(std::string_view expression) : compiled_(std::make_shared<Compiled>(expression)) {}

bool LinePattern::matchesALineOf(const std::string& lines) const {
  return ::regexec(&compiled_->regex, lines.c_str(), 0, nullptr, 0) == 0;
}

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
    matchLines(kLongestLine);
    unmatched_.erase(0, kLongestLine / 2);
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

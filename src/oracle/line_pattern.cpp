#include <regex.h>

#include <algorithm>
#include <array>
#include <clocale>
#include <cstdlib>
#include <functional>
#include <sstream>

#include "base/error.h"
#include "oracle/output_watch.h"

namespace whittle::inline oracle {
namespace {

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

bool isAllAscii(std::string_view text) {
  return std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; });
}

locale_t bytesLocale() {
  static const locale_t locale = ::newlocale(LC_ALL_MASK, "C", nullptr);
  return locale;
}

/// Null if the machine lacks it.
locale_t utf8Locale() {
  static const locale_t locale = ::newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  return locale;
}

}  // namespace

/// An expression as one locale reads it. The locale is not the user's, so that all workers agree.
class LocalizedRegex {
 public:
  LocalizedRegex(const std::string& expression, locale_t locale) : locale_(locale) {
    if (locale_ != nullptr)
      error_ = inLocale(
          [&] { return ::regcomp(&regex_, expression.c_str(), REG_EXTENDED | REG_NEWLINE | REG_NOSUB); });
  }
  LocalizedRegex(const LocalizedRegex&) = delete;
  LocalizedRegex& operator=(const LocalizedRegex&) = delete;
  ~LocalizedRegex() {
    if (isSound()) ::regfree(&regex_);
  }

  bool isSound() const { return error_ == 0; }
  std::string fault() const {
    std::array<char, 200> cause{};
    ::regerror(error_, &regex_, cause.data(), cause.size());
    return cause.data();
  }
  bool canRead(const std::string& text) const {
    return isSound() &&
           inLocale([&] { return ::mbstowcs(nullptr, text.c_str(), 0) == SIZE_MAX ? 1 : 0; }) == 0;
  }
  bool matches(const std::string& text) const {
    return isSound() && inLocale([&] { return ::regexec(&regex_, text.c_str(), 0, nullptr, 0); }) == 0;
  }

 private:
  int inLocale(const std::function<int()>& work) const {
    const locale_t before = ::uselocale(locale_);
    const int result = work();
    ::uselocale(before);
    return result;
  }

  locale_t locale_;
  regex_t regex_{};
  int error_ = REG_BADPAT;
};

/// A line of UTF-8 is matched by its characters, and any other by its bytes.
struct LinePattern::Compiled {
  explicit Compiled(std::string_view expression)
      : isAscii(isAllAscii(expression)),
        ofBytes(withDigitClasses(expression), bytesLocale()),
        ofCharacters(withDigitClasses(expression), utf8Locale()) {
    if (!ofBytes.isSound() && !ofCharacters.isSound())
      throw InputError("'" + std::string(expression) + "' is no regular expression: " + ofBytes.fault());
  }

  bool isAscii;
  LocalizedRegex ofBytes;
  LocalizedRegex ofCharacters;
};

LinePattern::LinePattern(std::string_view expression) : compiled_(std::make_shared<Compiled>(expression)) {}

bool LinePattern::matchesALineOf(const std::string& lines) const {
  const auto& [isAscii, ofBytes, ofCharacters] = *compiled_;
  if (isAscii && isAllAscii(lines)) return ofBytes.matches(lines);
  if (ofCharacters.canRead(lines)) return ofCharacters.matches(lines);
  std::istringstream stream(lines + "\n");
  for (std::string line; std::getline(stream, line);) {
    if ((ofCharacters.canRead(line) ? ofCharacters : ofBytes).matches(line)) return true;
  }
  return false;
}

}  // namespace whittle::inline oracle

#include "triage/pattern.h"

#include <regex.h>

#include <array>
#include <cctype>

#include "base/error.h"

namespace whittle::inline triage {
namespace {

// Matching can take quadratic time, and no message needs more.
constexpr size_t kMostBytesMatched = 2000;

bool isAsciiWordCharacter(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; }

}  // namespace

struct Pattern::Compiled {
  explicit Compiled(const std::string& source) {
    const int error = ::regcomp(&regex, source.c_str(), REG_EXTENDED);
    if (error == 0) return;
    std::array<char, 200> cause{};
    ::regerror(error, &regex, cause.data(), cause.size());
    throw InputError("'" + source + "' is no regular expression: " + cause.data());
  }
  Compiled(const Compiled&) = delete;
  Compiled& operator=(const Compiled&) = delete;
  ~Compiled() { ::regfree(&regex); }

  regex_t regex{};
};

Pattern::Pattern(std::string source)
    : source_(std::move(source)), compiled_(std::make_shared<const Compiled>(source_)) {}

Pattern Pattern::anyOf(const std::vector<std::string>& sources) {
  return sources.empty() ? Pattern() : Pattern("^(" + joinedBy(sources, "|") + ")$");
}

size_t Pattern::groups() const { return compiled_ ? compiled_->regex.re_nsub : 0; }

bool Pattern::matches(std::string_view text) const {
  const std::string head(text.substr(0, kMostBytesMatched));
  return compiled_ && ::regexec(&compiled_->regex, head.c_str(), 0, nullptr, 0) == 0;
}

std::optional<std::string_view> Pattern::find(std::string_view text, size_t group) const {
  if (!matches(text)) return std::nullopt;
  const std::string head(text.substr(0, kMostBytesMatched));
  std::vector<regmatch_t> found(group + 1);
  if (::regexec(&compiled_->regex, head.c_str(), found.size(), found.data(), 0) != 0 ||
      found[group].rm_so < 0)
    return std::nullopt;
  return text.substr(found[group].rm_so, found[group].rm_eo - found[group].rm_so);
}

std::string escapedForPattern(std::string_view text) {
  std::string escaped;
  for (const char c : text) {
    if (std::string_view("\\.[()*+?{|^$").find(c) != std::string_view::npos) escaped += '\\';
    escaped += c;
  }
  return escaped;
}

std::vector<std::string_view> splitLines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    const size_t end = text.find('\n');
    lines.push_back(text.substr(0, end));
    text.remove_prefix(end == std::string_view::npos ? text.size() : end + 1);
  }
  return lines;
}

std::string joinedBy(const std::vector<std::string>& parts, std::string_view separator) {
  std::string joined;
  for (const std::string& part : parts) joined.append(&part == parts.data() ? "" : separator).append(part);
  return joined;
}

std::string replacedAll(std::string text, std::string_view from, std::string_view to) {
  if (from.empty()) return text;
  std::string replaced;
  size_t done = 0;
  for (size_t at = 0; (at = text.find(from, done)) != std::string::npos; done = at + from.size()) {
    replaced.append(text, done, at - done).append(to);
  }
  return done == 0 ? std::move(text) : std::move(replaced.append(text, done));
}

bool isWholeWords(std::string_view text, std::string_view part) {
  const auto splitsWord = [&](size_t at) {
    return at > 0 && at < text.size() && isAsciiWordCharacter(text[at - 1]) && isAsciiWordCharacter(text[at]);
  };
  const size_t start = part.data() - text.data();
  return !splitsWord(start) && !splitsWord(start + part.size());
}

bool mentions(std::string_view text, std::string_view word) {
  for (size_t at = 0; !word.empty() && (at = text.find(word, at)) != std::string_view::npos; ++at) {
    if (isWholeWords(text, text.substr(at, word.size()))) return true;
  }
  return false;
}

}  // namespace whittle::inline triage

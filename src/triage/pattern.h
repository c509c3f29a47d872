#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace whittle::inline triage {

/// A regular expression that means here what it means to `grep -E` in a generated script.
class Pattern {
 public:
  /// It matches nothing.
  Pattern() = default;
  /// Throws InputError.
  explicit Pattern(std::string source);
  /// It matches a text that is, as a whole, one of these.
  static Pattern anyOf(const std::vector<std::string>& sources);

  const std::string& source() const { return source_; }
  bool isSet() const { return compiled_ != nullptr; }
  size_t groups() const;
  bool matches(std::string_view text) const;
  /// The part of `text` that a group matches first; group 0 is the whole match.
  std::optional<std::string_view> find(std::string_view text, size_t group = 0) const;

 private:
  struct Compiled;

  std::string source_;
  std::shared_ptr<const Compiled> compiled_;
};

/// The pattern that matches just this text.
std::string escapedForPattern(std::string_view text);

/// Without their line ends.
std::vector<std::string_view> splitLines(std::string_view text);

std::string joinedBy(const std::vector<std::string>& parts, std::string_view separator);

std::string replacedAll(std::string text, std::string_view from, std::string_view to);

/// Whether `part`, a view into `text`, neither starts nor ends inside a word.
bool isWholeWords(std::string_view text, std::string_view part);

/// Whether `text` has `word` somewhere as whole words.
bool mentions(std::string_view text, std::string_view word);

}  // namespace whittle::inline triage

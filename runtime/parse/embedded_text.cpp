#include "parse/embedded_text.h"

#include <algorithm>

#include "base/utf8.h"

namespace whittle::inline parse {
namespace {

/// A line without its white space. If that is all it has, it is empty and lies at the line's end.
struct Line {
  uint32_t start = 0;  // with the indentation
  uint32_t begin = 0;
  uint32_t end = 0;
  uint32_t lineEnd = 0;  // its line break, or the end of the text

  bool empty() const { return begin == end; }
  uint32_t indentation() const { return begin - start; }
};

Line lineFrom(std::string_view text, uint32_t start) {
  const auto lineEnd = static_cast<uint32_t>(std::min(text.find('\n', start), text.size()));
  Line line{.start = start, .begin = start, .end = lineEnd, .lineEnd = lineEnd};
  while (line.begin < line.end && isBlank(text[line.begin])) ++line.begin;
  while (line.begin < line.end && isBlank(text[line.end - 1])) --line.end;
  return line;
}

uint32_t lineStartAt(std::string_view text, uint32_t offset) {
  return offset == 0 ? 0 : text.rfind('\n', offset - 1) + 1;
}

/// What stands in the opener's quotes, or else its last word.
std::string_view terminatorOf(std::string_view opener) {
  if (!isWordCharacter(opener.back())) {
    const size_t begin = opener.find(opener.back()) + 1;
    return opener.substr(begin, opener.size() - std::min(begin + 1, opener.size()));
  }
  size_t begin = opener.size();
  while (begin > 0 && isWordCharacter(opener[begin - 1])) --begin;
  return opener.substr(begin);
}

size_t lastVisible(const std::vector<Token>& tokens, size_t first) {
  size_t last = tokens.size() - 1;
  while (last > first && tokens[last].role == Role::Comment) --last;
  return last;
}

}  // namespace

uint32_t EmbeddedText::takeAfter(uint32_t offset, std::vector<Token>& tokens) {
  if (hooks_.heredocs.token == 0 && hooks_.indentation.text == 0) return offset;
  if (tokens.empty() || tokens.back().end != offset) return offset;
  const size_t lineEnd = text_.find_first_not_of(" \t\r", offset);
  if (lineEnd == std::string_view::npos || text_[lineEnd] != '\n') return offset;

  const uint32_t start = lineStartAt(text_, offset);
  size_t first = tokens.size();
  while (first > 0 && tokens[first - 1].begin >= start) --first;
  if (first == tokens.size()) return offset;
  const uint32_t taken = hooks_.heredocs.token != 0 ? takeHeredocs(lineEnd, first, tokens)
                                                    : takeIndentedLines(lineEnd, first, tokens);
  return std::max(taken, offset);
}

/// The end of the word that closes the document, or 0 if none does.
uint32_t EmbeddedText::heredocEnd(uint32_t lineEnd, const Token& opener) {
  // Each that is never closed is read to the end of the file.
  constexpr int kMostUnclosed = 16;
  if (unclosedHeredocs_ > kMostUnclosed || opener.begin == opener.end) return 0;
  const std::string_view word = terminatorOf(text_.substr(opener.begin, opener.end - opener.begin));
  const bool codeMayFollow = hooks_.heredocs.text == 0;
  while (lineEnd < text_.size()) {
    const Line line = lineFrom(text_, lineEnd + 1);
    lineEnd = line.lineEnd;
    if (!text_.substr(line.begin, line.end - line.begin).starts_with(word)) continue;
    const uint32_t end = line.begin + word.size();
    if (end == line.end || (codeMayFollow && !isWordCharacter(text_[end]))) return end;
  }
  ++unclosedHeredocs_;
  return 0;
}

uint32_t EmbeddedText::takeHeredocs(uint32_t lineEnd, size_t first, std::vector<Token>& tokens) {
  const size_t count = tokens.size();
  // In the middle of a statement the grammar expects no text, so there it is hidden.
  const bool endsStatement = hooks_.semicolons.after.has(tokens[lastVisible(tokens, first)].type);
  uint32_t taken = 0;
  for (size_t i = first; i < count; ++i) {
    if (tokens[i].type != hooks_.heredocs.token) continue;
    const uint32_t end = heredocEnd(lineEnd, tokens[i]);
    if (end == 0) break;
    if (i + 1 == tokens.size()) {
      tokens[i].end = end;
    } else if (hooks_.heredocs.text != 0) {
      tokens.push_back({.begin = lineEnd + 1,
                        .end = end,
                        .type = hooks_.heredocs.text,
                        .role = endsStatement ? Role::Plain : Role::Comment});
    } else {
      continue;
    }
    taken = end;
    lineEnd = lineFrom(text_, end).lineEnd;
  }
  return taken;
}

uint32_t EmbeddedText::takeIndentedLines(uint32_t lineEnd, size_t first, std::vector<Token>& tokens) const {
  const IndentationHook& hook = hooks_.indentation;
  const size_t last = lastVisible(tokens, first);
  if (!hook.textAfter.has(tokens[last].type)) return 0;
  // In `- key: |` the key owns the text, and in `- |` the marker does.
  size_t owner = first;
  while (owner + 1 < last && hook.markers.has(tokens[owner].type)) ++owner;
  const uint32_t column = tokens[owner].begin - lineStartAt(text_, tokens[owner].begin);

  std::vector<Line> lines;
  uint32_t margin = UINT32_MAX;
  while (lineEnd < text_.size()) {
    const Line line = lineFrom(text_, lineEnd + 1);
    lineEnd = line.lineEnd;
    if (line.empty()) continue;
    if (line.indentation() <= column) break;
    margin = std::min(margin, line.indentation());
    lines.push_back(line);
  }
  // Indentation beyond the margin is part of the text, and opens no block.
  for (const Line& line : lines)
    tokens.push_back({.begin = line.start + margin, .end = line.end, .type = hook.text});
  return lines.empty() ? 0 : lines.back().end;
}

}  // namespace whittle::inline parse

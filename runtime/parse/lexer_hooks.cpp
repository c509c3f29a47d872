#include "parse/lexer_hooks.h"

#include <algorithm>
#include <string>
#include <unordered_map>

#include "base/utf8.h"
#include "base/words.h"

namespace whittle::inline parse {
namespace {

std::string_view between(std::string_view text, size_t begin, size_t end) {
  return text.substr(begin, end - begin);
}

/// The index of the first token from `index` on that is no comment.
size_t skipComments(const std::vector<Token>& tokens, size_t index) {
  while (index < tokens.size() && tokens[index].role == Role::Comment) ++index;
  return index;
}

/// Whether a line break that no backslash escapes lies between two tokens.
bool lineBreaksBetween(std::string_view text, const std::vector<Token>& tokens, size_t left, size_t right) {
  for (size_t i = left; i < right; ++i) {
    const bool escaped = i > left && between(text, tokens[i].begin, tokens[i].end) == "\\";
    if (!escaped && between(text, tokens[i].end, tokens[i + 1].begin).find('\n') != std::string_view::npos)
      return true;
  }
  return false;
}

size_t indentationWidth(std::string_view text, size_t offset) {
  size_t start = offset;
  while (start > 0 && (text[start - 1] == ' ' || text[start - 1] == '\t')) --start;
  size_t width = 0;
  for (; start < offset; ++start) width = text[start] == '\t' ? width / 8 * 8 + 8 : width + 1;
  return width;
}

void markIndentation(const IndentationHook& hook, std::string_view text, std::vector<Token>& tokens) {
  std::erase_if(tokens, [&](const Token& token) {
    return std::all_of(text.begin() + token.begin, text.begin() + token.end, isBlank);
  });
  std::vector<Token> marked;
  std::vector<size_t> widths{0};
  const auto startLine = [&](size_t width, uint32_t at) {
    for (; width < widths.back(); widths.pop_back()) marked.push_back({at, at, 0, hook.dedent, Role::Dedent});
    if (width == widths.back()) return;
    widths.push_back(width);
    marked.push_back({at, at, 0, hook.indent, Role::Indent});
  };
  const size_t first = skipComments(tokens, 0);
  if (first < tokens.size()) startLine(indentationWidth(text, tokens[first].begin), 0);
  int brackets = 0;
  bool startsBlockOrLine = true;
  for (size_t i = 0; i < tokens.size(); ++i) {
    const Token& token = tokens[i];
    marked.push_back(token);
    if (token.role == Role::Comment) continue;
    brackets = std::max(0, brackets + (token.role == Role::Open) - (token.role == Role::Close));
    const size_t next = skipComments(tokens, i + 1);
    if (next < tokens.size() && (brackets > 0 || !lineBreaksBetween(text, tokens, i, next))) {
      // An edit writes out the indentation of each open block, which a long row of markers makes quadratic.
      constexpr size_t kDeepestMarker = 1000;
      startsBlockOrLine = startsBlockOrLine && hook.markers.has(token.type) && widths.size() < kDeepestMarker;
      if (startsBlockOrLine) startLine(widths.back() + tokens[next].begin - token.begin, token.end);
      continue;
    }
    startsBlockOrLine = true;
    marked.push_back({token.end, token.end, 0, hook.newline, Role::LineEnd});
    startLine(next < tokens.size() ? indentationWidth(text, tokens[next].begin) : 0, token.end);
  }
  tokens = std::move(marked);
}

/// Finds the blocks of a language in which only some indentation counts.
class BlockMarker {
 public:
  BlockMarker(const LexerHooks& hooks, std::string_view text) : hooks_(hooks), text_(text) {}

  std::vector<Token> mark(const std::vector<Token>& tokens) {
    const size_t first = skipComments(tokens, 0);
    if (first < tokens.size()) statementWidth_ = indentationWidth(text_, tokens[first].begin);
    for (size_t i = 0; i < tokens.size(); ++i) {
      const Token& token = tokens[i];
      marked_.push_back(token);
      if (token.role == Role::Comment) continue;
      if (token.role == Role::Open) open_.push_back({.outerWidth = statementWidth_});
      if (token.role == Role::Close && !open_.empty()) leave();
      const size_t next = skipComments(tokens, i + 1);
      if (next == tokens.size() || tokens[next].role == Role::Close) {
        closeDeeperThan(0, token.end);
      } else if (lineBreaksBetween(text_, tokens, i, next)) {
        startLine(token, tokens[next]);
      }
    }
    return std::move(marked_);
  }

 private:
  /// A bracket or a block.
  struct Region {
    size_t outerWidth = 0;
    size_t width = 0;  // 0 for a bracket, which no indentation closes
  };

  void leave() {
    statementWidth_ = open_.back().outerWidth;
    open_.pop_back();
  }

  void closeDeeperThan(size_t width, uint32_t at) {
    for (; !open_.empty() && open_.back().width > width; leave())
      marked_.push_back({.begin = at, .end = at, .type = hooks_.blocks.dedent, .role = Role::Dedent});
  }

  void startLine(const Token& last, const Token& next) {
    const size_t width = indentationWidth(text_, next.begin);
    const bool opensBlock = hooks_.blocks.after.has(last.type) && width > statementWidth_;
    if (opensBlock) {
      open_.push_back({.outerWidth = statementWidth_, .width = width});
      marked_.push_back(
          {.begin = last.end, .end = last.end, .type = hooks_.blocks.indent, .role = Role::Indent});
    } else {
      closeDeeperThan(width, last.end);
    }
    // A line that continues a statement does not say how deep that is.
    const bool continues = !opensBlock && hooks_.semicolons.notBefore.has(next.type);
    statementWidth_ = continues ? std::min(width, statementWidth_) : width;
  }

  const LexerHooks& hooks_;
  std::string_view text_;
  std::vector<Token> marked_;
  std::vector<Region> open_;
  size_t statementWidth_ = 0;
};

void insertSemicolons(const SemicolonHook& hook, std::string_view text, std::vector<Token>& tokens) {
  std::vector<Token> marked;
  for (size_t i = 0; i < tokens.size(); ++i) {
    const Token& token = tokens[i];
    marked.push_back(token);
    if (token.role == Role::Comment || !hook.after.has(token.type)) continue;
    const size_t next = skipComments(tokens, i + 1);
    if (hook.continuation != 0 && tokens[next - 1].type == hook.continuation) continue;
    if (next == tokens.size() ||
        (!hook.notBefore.has(tokens[next].type) && lineBreaksBetween(text, tokens, i, next))) {
      marked.push_back({token.end, token.end, 0, hook.token, Role::LineEnd});
    }
  }
  tokens = std::move(marked);
}

void markLoneTags(const EndTagHook& hook, std::string_view text, std::vector<Token>& tokens) {
  std::vector<size_t> open;
  std::unordered_map<std::string, size_t> openCount;
  const auto nameAfter = [&](size_t i) {
    return i + 1 < tokens.size() ? lowerCase(between(text, tokens[i + 1].begin, tokens[i + 1].end)) : "";
  };
  const auto takeOpen = [&] {
    std::string name = nameAfter(open.back());
    --openCount[name];
    open.pop_back();
    return name;
  };
  for (size_t i = 0; i < tokens.size(); ++i) {
    Token& token = tokens[i];
    if (token.type == hook.start) {
      token.type = hook.loneStart;
      open.push_back(i);
      ++openCount[nameAfter(i)];
    } else if (token.type == hook.empty && hook.empty != 0 && !open.empty()) {
      takeOpen();
    } else if (token.type == hook.end) {
      const std::string name = nameAfter(i);
      if (openCount[name] == 0) token.type = hook.loneEnd;
      while (token.type == hook.end) {
        const size_t start = open.back();
        if (takeOpen() != name) continue;
        tokens[start].type = hook.start;
        break;
      }
    }
  }
}

/// Guesses which `<` and `>` are brackets, from their neighbours and from how people space them.
class AnglePairer {
 public:
  AnglePairer(const AngleHook& hook, std::string_view text, std::vector<Token>& tokens)
      : hook_(hook), text_(text), tokens_(tokens) {}

  void run() {
    uint16_t previous = 0;
    for (size_t i = skipComments(tokens_, 0); i < tokens_.size(); i = skipComments(tokens_, i + 1)) {
      const Token& token = tokens_[i];
      if (token.role == Role::Close || hook_.notAround.has(token.type)) {
        while (angleOnTop()) open_.pop_back();
      }
      if (token.role == Role::Open || (hook_.after.has(previous) && spelling(i) == "<")) {
        open_.push_back({i});
      } else if (token.role == Role::Close && !open_.empty()) {
        open_.pop_back();
      } else if (angleOnTop()) {
        noteInside(i);
      }
      previous = token.type;
    }
  }

 private:
  /// A bracket, or a `<` that may yet find its `>`.
  struct Opener {
    size_t token = 0;
    bool logic = false;  // an operator that joins comparisons stands directly inside
    bool comma = false;
  };

  std::string_view spelling(size_t i) const {
    return i < tokens_.size() ? between(text_, tokens_[i].begin, tokens_[i].end) : "";
  }
  bool angleOnTop() const { return !open_.empty() && tokens_[open_.back().token].role != Role::Open; }
  bool touchesNext(size_t i) const {
    return i + 1 < tokens_.size() && tokens_[i].end == tokens_[i + 1].begin;
  }
  /// With white space on both sides, as comparisons mostly have and brackets mostly lack.
  bool isSpaced(size_t i) const { return i > 0 && !touchesNext(i - 1) && !touchesNext(i); }

  void noteInside(size_t i) {
    const std::string_view word = spelling(i);
    Opener& top = open_.back();
    top.comma = top.comma || word == ",";
    top.logic = top.logic || word == "||" || word == ":" || (word == "&&" && spelling(i + 1) != ">");
    if (word == ">") close(i);
  }

  /// As in `a < b && c > d`.
  bool comparesTwice(const Opener& opener, size_t next) const {
    if (!opener.logic || opener.comma || !isSpaced(opener.token) || next == tokens_.size()) return false;
    const std::string_view word = spelling(next);
    return tokens_[next].role == Role::Name || word == "(" || word == "*" || word == "-" || word == "&";
  }

  /// In `X<a < b && c < d>` the spaced ones compare, and leave the `>` to the first `<`.
  void dropComparisons(size_t closer) {
    constexpr size_t kMostComparisons = 8;
    const std::string_view next = spelling(closer + 1);
    if (!touchesNext(closer - 1) && (next == "::" || next == "," || next == ">")) return;
    for (size_t size = open_.size(); size > 0 && open_.size() - size <= kMostComparisons; --size) {
      const size_t token = open_[size - 1].token;
      if (tokens_[token].role == Role::Open) return;
      if (!isSpaced(token)) return open_.resize(size);
    }
  }

  void close(size_t i) {
    dropComparisons(i);
    const Opener opener = open_.back();
    open_.pop_back();
    const size_t next = skipComments(tokens_, i + 1);
    const bool shifts = !angleOnTop() && touchesNext(i) && spelling(i + 1) == ">";
    if (shifts || comparesTwice(opener, next) ||
        (next < tokens_.size() && hook_.notBefore.has(tokens_[next].type)))
      return;
    Token& first = tokens_[opener.token];
    first = {.begin = first.begin, .end = first.end, .type = hook_.open, .role = Role::Open};
    tokens_[i] = {.begin = tokens_[i].begin, .end = tokens_[i].end, .type = hook_.close, .role = Role::Close};
  }

  const AngleHook& hook_;
  std::string_view text_;
  std::vector<Token>& tokens_;
  std::vector<Opener> open_;
};

}  // namespace

bool literalMayStart(const LexerHooks& hooks, std::string_view text, size_t offset, size_t previousType) {
  const bool ifSpaced = hooks.regex.spacedAfter.has(previousType);
  if (offset == 0 || (!ifSpaced && !hooks.regex.notAfter.has(previousType))) return true;
  const size_t before = text.find_last_not_of(" \t", offset - 1);
  if (before != std::string_view::npos && text[before] == '\n' && hooks.semicolons.after.has(previousType))
    return true;
  const std::string_view start = text.substr(offset, 3);
  const bool spacedOperator = start.size() > 1 && (isBlank(start[1]) || start.substr(1) == "= ");
  return ifSpaced && isBlank(text[offset - 1]) && !spacedOperator;
}

void applyHooks(const LexerHooks& hooks, std::string_view text, std::vector<Token>& tokens) {
  if (hooks.endTags.start != 0) markLoneTags(hooks.endTags, text, tokens);
  if (hooks.angles.open != 0) AnglePairer(hooks.angles, text, tokens).run();
  if (hooks.blocks.indent != 0) tokens = BlockMarker(hooks, text).mark(tokens);
  if (hooks.semicolons.token != 0) insertSemicolons(hooks.semicolons, text, tokens);
  if (hooks.indentation.newline != 0) markIndentation(hooks.indentation, text, tokens);
}

}  // namespace whittle::inline parse

#include "runtime/lexer_hooks.h"

#include <algorithm>

#include "base/utf8.h"

namespace whittle {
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
  for (size_t i = 0; i < tokens.size(); ++i) {
    const Token& token = tokens[i];
    marked.push_back(token);
    if (token.role == Role::Comment) continue;
    brackets = std::max(0, brackets + (token.role == Role::Open) - (token.role == Role::Close));
    const size_t next = skipComments(tokens, i + 1);
    if (next < tokens.size() && (brackets > 0 || !lineBreaksBetween(text, tokens, i, next))) continue;
    marked.push_back({token.end, token.end, 0, hook.newline, Role::LineEnd});
    startLine(next < tokens.size() ? indentationWidth(text, tokens[next].begin) : 0, token.end);
  }
  tokens = std::move(marked);
}

void insertSemicolons(const SemicolonHook& hook, std::string_view text, std::vector<Token>& tokens) {
  std::vector<Token> marked;
  for (size_t i = 0; i < tokens.size(); ++i) {
    const Token& token = tokens[i];
    marked.push_back(token);
    if (token.role == Role::Comment || !hook.after.has(token.type)) continue;
    const size_t next = skipComments(tokens, i + 1);
    if (next == tokens.size() ||
        (!hook.notBefore.has(tokens[next].type) && lineBreaksBetween(text, tokens, i, next))) {
      marked.push_back({token.end, token.end, 0, hook.token, Role::LineEnd});
    }
  }
  tokens = std::move(marked);
}

void pairAngles(const AngleHook& hook, std::string_view text, std::vector<Token>& tokens) {
  std::vector<size_t> open;  // brackets, and each `<` that may yet find its `>`
  const auto angleOnTop = [&] { return !open.empty() && tokens[open.back()].role != Role::Open; };
  uint16_t previous = 0;
  for (size_t i = skipComments(tokens, 0); i < tokens.size(); i = skipComments(tokens, i + 1)) {
    Token& token = tokens[i];
    const std::string_view spelling = between(text, token.begin, token.end);
    if (token.role == Role::Close || hook.notAround.has(token.type)) {
      while (angleOnTop()) open.pop_back();
    }
    if (token.role == Role::Open || (spelling == "<" && hook.after.has(previous))) {
      open.push_back(i);
    } else if (token.role == Role::Close && !open.empty()) {
      open.pop_back();
    } else if (spelling == ">" && angleOnTop()) {
      Token& opener = tokens[open.back()];
      open.pop_back();
      const size_t next = skipComments(tokens, i + 1);
      if (next == tokens.size() || !hook.notBefore.has(tokens[next].type)) {
        opener = {opener.begin, opener.end, 0, hook.open, Role::Open};
        token = {token.begin, token.end, 0, hook.close, Role::Close};
      }
    }
    previous = token.type;
  }
}

}  // namespace

void applyHooks(const LexerHooks& hooks, std::string_view text, std::vector<Token>& tokens) {
  if (hooks.angles.open != 0) pairAngles(hooks.angles, text, tokens);
  if (hooks.semicolons.token != 0) insertSemicolons(hooks.semicolons, text, tokens);
  if (hooks.indentation.newline != 0) markIndentation(hooks.indentation, text, tokens);
}

}  // namespace whittle

#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "parse/lexer_hooks.h"
#include "tree/token.h"

namespace whittle::inline parse {

/// Takes the lines that a grammar's lexer must not see, because only the line before them says where
/// they end: here-documents, and text that is indented under its owner.
class EmbeddedText {
 public:
  EmbeddedText(const LexerHooks& hooks, std::string_view text) : hooks_(hooks), text_(text) {}

  /// If only white space is left of the line at `offset`, adds the text that its tokens announce.
  /// Returns where the lexer goes on.
  uint32_t takeAfter(uint32_t offset, std::vector<Token>& tokens);

 private:
  uint32_t takeHeredocs(uint32_t lineEnd, size_t first, std::vector<Token>& tokens);
  uint32_t takeIndentedLines(uint32_t lineEnd, size_t first, std::vector<Token>& tokens) const;
  uint32_t heredocEnd(uint32_t lineEnd, const Token& opener);

  const LexerHooks& hooks_;
  std::string_view text_;
  int unclosedHeredocs_ = 0;
};

}  // namespace whittle::inline parse

#pragma once

#include <memory>
#include <string_view>
#include <vector>

#include "grammar/tables.h"
#include "parse/lexer_hooks.h"
#include "tree/token.h"

namespace whittle {

/// The runtime's LexerInterpreter, run over bytes.
class Lexer {
 public:
  struct Match {
    int type = 0;  // 0 if no rule matched
    size_t length = 0;
    size_t scanned = 0;  // how far a longer match still seemed possible
    bool hidden = false;
  };

  explicit Lexer(const Tables& tables);
  ~Lexer();

  /// Every byte that is not white space lands in a token, as a comment if the grammar hides it.
  /// Roles are Plain or Comment.
  std::vector<Token> tokenize(std::string_view text, const RegexHook& regex);
  /// The first token of `text`, in the mode that tokens of type `likeType` come from.
  Match matchLike(int likeType, std::string_view text);
  Match matchInMode(size_t mode, std::string_view text);

 private:
  class Interpreter;
  std::unique_ptr<Interpreter> interpreter_;
  std::vector<size_t> modeOfType_;
};

}  // namespace whittle

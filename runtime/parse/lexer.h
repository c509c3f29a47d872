#pragma once

#include <string_view>
#include <vector>

#include "grammar/tables.h"
#include "parse/lexer_hooks.h"
#include "parse/matcher.h"
#include "parse/open_choices.h"
#include "tree/token.h"

namespace whittle::inline parse {

/// Cuts a text into tokens, and stands in for the grammar's code where its purpose is plain.
class Lexer {
 public:
  using Match = Matcher::Match;

  /// The tables must outlive the lexer.
  explicit Lexer(const Tables& tables);

  /// Every byte that is not white space lands in a token, as a comment if the grammar hides it.
  /// Roles are Plain or Comment.
  std::vector<Token> tokenize(std::string_view text, const LexerHooks& hooks,
                              const std::vector<Guess>& guesses, std::vector<OpenToken>& openTokens);
  /// What was asked for that token, in turn, with the answers that it got.
  std::vector<Question> questionsAt(std::string_view text, const LexerHooks& hooks,
                                    const std::vector<Guess>& guesses, const OpenToken& token);
  /// The first token of `text`, in the mode that tokens of type `likeType` come from.
  Match matchLike(int likeType, std::string_view text);
  Match matchInMode(size_t mode, std::string_view text);

 private:
  class Scan;

  Matcher matcher_;
  std::vector<size_t> modeOfType_;
  TypeSet commentOpeners_;  // whose action reads the rest of the comment
};

/// Adds bytes [begin, end) as a comment, without the white space around it, if anything is left.
void addComment(std::string_view text, Token token, std::vector<Token>& tokens);

}  // namespace whittle::inline parse

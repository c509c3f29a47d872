#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "tree/builder.h"

namespace whittle::inline parse {

// A lexer's predicates are not run, so each is an open choice. It gets its usual answer until the parse
// fails nearby, and then the other one, in as many places as takes the parse furthest.

/// Stands for the predicate that the regex hook answers.
constexpr int kRegexPredicate = -1;

/// One predicate at one place, with what such predicates are known to look at.
struct Question {
  int predicate = 0;
  uint32_t offset = 0;
  char nextCharacter = 0;
  int previousType = 0;
  bool midLine = false;  // the token does not start in the first column
  bool answer = true;
};

/// The answer of `model` holds for the same predicate wherever `reach` says.
struct Guess {
  enum class Reach { SameColumn, Everywhere, SameNextCharacter, SamePreviousType, Here };

  Question model;
  Reach reach = Reach::Here;
};

/// The last guess that applies decides, or else the question's own answer.
bool answerTo(const Question& question, const std::vector<Guess>& guesses);

/// A token that a predicate may have decided.
struct OpenToken {
  uint32_t offset = 0;       // in the text that the lexer saw
  uint32_t plainOffset = 0;  // in the tree's
  uint32_t mode = 0;
  int previousType = 0;
};

/// The text as one set of guesses reads it.
struct Reading {
  Lexed lexed;
  ParseEvents events;
  std::vector<OpenToken> openTokens;
};

/// What the search for guesses needs of a language and a text.
struct Reader {
  std::function<Reading(const std::vector<Guess>&)> lex;
  /// Finds the reading's events, and returns the steps that prediction took.
  std::function<int64_t(Reading&)> parse;
  std::function<std::vector<Question>(const OpenToken&, const std::vector<Guess>&)> questionsAt;
};

/// The tree of the best guesses that a budget of steps can find.
Tree settleOpenChoices(const Reader& reader);

}  // namespace whittle::inline parse

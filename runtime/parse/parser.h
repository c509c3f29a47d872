#pragma once

#include <span>

#include "grammar/tables.h"
#include "parse/lookahead.h"
#include "parse/predictor.h"
#include "tree/builder.h"

namespace whittle::inline parse {

/// Follows a parser's ATN without recursion, and notes where rules, loops and options begin and end.
/// The runtime predicts every decision that two tokens leave open.
class Parser {
 public:
  explicit Parser(const Tables& tables) : tables_(tables), lookahead_(tables), predictor_(tables) {}

  /// An alternative that the grammar's own code took.
  struct Decision {
    uint32_t position = 0;  // among the tokens that are no comments
    int number = 0;
    uint32_t alternative = 0;  // from 0
  };
  struct Parse {
    ParseEvents events;
    int64_t steps = 0;  // of prediction
  };

  /// Parses `lexed.tokens`, and adds to `lexed.unparsed`. With `greedy`, the first attempt enters
  /// every loop and option that it can, which suits permissive grammars. It follows `decided`
  /// up to the first error.
  Parse parse(Lexed& lexed, uint32_t startRule, bool greedy, std::span<const Decision> decided = {});
  const Lookahead& lookahead() const { return lookahead_; }

 private:
  class Walk;

  const Tables& tables_;
  Lookahead lookahead_;
  Predictor predictor_;
};

}  // namespace whittle::inline parse

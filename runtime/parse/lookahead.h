#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "grammar/tables.h"

namespace whittle::inline parse {

/// What one or two tokens tell about a parser's decisions. Generated ANTLR parsers settle such decisions
/// with a `switch`, and so spare the runtime most predictions; this does the same for tables.
class Lookahead {
 public:
  struct Choice {
    uint16_t alternative = 0;  // from 0; the best guess if not `settled`
    bool settled = false;
    bool settledIfGreedy = false;
  };

  explicit Lookahead(const Tables& tables);

  /// Whether the rest of the state's rule can begin with this token.
  bool begins(StateIndex state, int token) const { return has(first_, state, token); }
  /// Whether the rest of the state's rule can be empty.
  bool nullable(StateIndex state) const { return nullable_[state] != 0; }
  /// Whether the token can come after the rule, in any of its callers.
  bool follows(uint32_t rule, int token) const { return has(follow_, rule, token); }
  Choice choose(StateIndex state, int precedence, int token, int nextToken);

 private:
  /// How the rest of a rule takes two tokens.
  enum Fit : uint8_t { kEndsAfterOne = 1, kTakesBoth = 2 };
  struct Query {
    int token;
    int nextToken;
    std::unordered_map<uint64_t, uint8_t> known;
  };
  using Bits = std::vector<uint64_t>;

  bool has(const Bits& sets, size_t row, int token) const {
    return (sets[row * words_ + (token + 1) / 64] >> ((token + 1) % 64) & 1) != 0;
  }
  bool unite(Bits& into, size_t row, const Bits& from, size_t fromRow) const;
  bool spreadFirst(StateIndex index);
  void computeFollow();
  uint8_t fit(StateIndex state, int precedence, Query& query) const;
  uint8_t fitAfterOne(StateIndex state, const Query& query) const;
  Choice decide(StateIndex state, int precedence, int token, int nextToken) const;

  const Tables& tables_;
  size_t words_;
  Bits first_;   // a row for each state
  Bits follow_;  // a row for each rule, over all its callers
  std::vector<uint8_t> nullable_;
  std::unordered_map<uint64_t, Choice> choices_;
};

}  // namespace whittle::inline parse

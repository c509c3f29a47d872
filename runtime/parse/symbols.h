#pragma once

#include "grammar/tables.h"
#include "tree/token.h"

namespace whittle::inline parse {

// A grammar's symbols are its token types, then its rules, then its blocks by their start state.

inline Symbol ruleSymbol(const Tables& parser, uint32_t rule) { return parser.maxTokenType + 1 + rule; }

inline Symbol blockSymbol(const Tables& parser, StateIndex start) {
  return ruleSymbol(parser, parser.rules.size()) + start;
}

/// The first and last state of a rule or block; kNoState for any other symbol.
inline std::pair<StateIndex, StateIndex> statesOf(const Tables& parser, Symbol symbol) {
  if (symbol < ruleSymbol(parser, 0) || symbol >= blockSymbol(parser, parser.states.size()))
    return {kNoState, kNoState};
  if (symbol < blockSymbol(parser, 0)) {
    const RuleInfo& rule = parser.rules[symbol - ruleSymbol(parser, 0)];
    return {rule.start, rule.stop};
  }
  const StateIndex start = symbol - blockSymbol(parser, 0);
  return {start, parser.states[start].partner};
}

}  // namespace whittle::inline parse

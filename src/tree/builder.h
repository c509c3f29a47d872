#pragma once

#include <deque>
#include <vector>

#include "tree/tree.h"

namespace whittle::inline tree {

/// What a parser saw, in order. Every opening event has its Close.
struct ParseEvent {
  enum class Kind : uint32_t {
    Token,  // `value` is its index; for Rule and Group it is a symbol
    Rule,
    Group,  // one round of a loop, or the content of an optional
    Optional,
    Star,
    Plus,
    Suffixes,  // the loop that stands for left recursion
    Close,
  };

  ParseEvent(uint32_t value, Kind kind) : value(value), kind(kind) {}

  uint32_t value : 28;
  Kind kind : 4;
};

using ParseEvents = std::deque<ParseEvent>;  // grows without a copy, and shrinks as the tree is built

/// The normalized tree. The events are one node.
Tree buildTree(Lexed lexed, ParseEvents events);

enum class Nesting {
  Code,       // what a grammar did not take
  PlainText,  // also nested by indentation, by words such as `end`, and by spaces
};

/// Adds one node for tokens [first, last): lists of lines and tokens, nested by brackets.
void nestByBrackets(const Lexed& lexed, const std::vector<uint32_t>& partners, uint32_t first, uint32_t last,
                    ParseEvents& events, Nesting nesting = Nesting::Code);

/// What a grammar's symbols must fit in, so that a node under construction stays small.
constexpr int kSymbolBits = 19;
/// The symbol of all that `nestByBrackets` makes; it derives every token. A grammar's own are smaller.
constexpr Symbol kLoose = (1 << kSymbolBits) - 1;

}  // namespace whittle::inline tree

#pragma once

#include <vector>

#include "tree/tree.h"

namespace whittle {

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

using ParseEvents = std::vector<ParseEvent>;

/// Fills `tree.nodes`, normalized and weighted. The events are one node.
void buildTree(Tree& tree, ParseEvents events);

enum class Indentation { Ignored, Nests };

/// Adds one node for tokens [first, last): lists of lines and tokens, nested by brackets.
void nestByBrackets(const Tree& tree, const std::vector<uint32_t>& partners, uint32_t first, uint32_t last,
                    ParseEvents& events, Indentation indentation = Indentation::Ignored);

/// The symbol of all that `nestByBrackets` makes; it derives every token.
constexpr Symbol kLoose = (1 << 28) - 1;

}  // namespace whittle

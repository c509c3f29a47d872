#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "tree/token.h"

namespace whittle {

class TypeSet {
 public:
  void add(size_t type) {
    if (members_.size() <= type) members_.resize(type + 1);
    members_[type] = 1;
  }
  bool has(size_t type) const { return type < members_.size() && members_[type] != 0; }

 private:
  std::vector<uint8_t> members_;
};

// Hooks do for a lexer what embedded code would. Each is off while its first token type is 0.

/// Python's rule: a line outside brackets ends in `newline`, and its indentation opens and closes blocks.
struct IndentationHook {
  uint16_t newline = 0;
  uint16_t indent = 0;
  uint16_t dedent = 0;
};

/// Go's and JavaScript's rule: a line break between such tokens stands for `token`.
struct SemicolonHook {
  uint16_t token = 0;
  TypeSet after;
  TypeSet notBefore;
};

/// After these tokens a slash divides, and starts no regular expression.
struct RegexHook {
  uint16_t token = 0;
  TypeSet notAfter;
};

/// A `<` and `>` that look like a pair become the tokens `open` and `close`.
struct AngleHook {
  uint16_t open = 0;
  uint16_t close = 0;
  TypeSet after;      // what may precede the `<`
  TypeSet notAround;  // what cannot stand directly inside the pair
  TypeSet notBefore;  // what cannot follow the `>`
};

struct LexerHooks {
  IndentationHook indentation;
  SemicolonHook semicolons;
  RegexHook regex;
  AngleHook angles;
};

/// Runs the hooks that work on finished tokens, whose brackets have their roles.
void applyHooks(const LexerHooks& hooks, std::string_view text, std::vector<Token>& tokens);

}  // namespace whittle

#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "tree/token.h"

namespace whittle::inline parse {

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

// Hooks do for a lexer what embedded code would. Each is off while it has no token.

/// Python's rule: a line outside brackets ends in `newline`, and its indentation opens and closes blocks.
struct IndentationHook {
  uint16_t newline = 0;
  uint16_t indent = 0;
  uint16_t dedent = 0;
  TypeSet markers;    // at the start of a line, these open a block in the column of what follows
  uint16_t text = 0;  // each deeper line after one that ends in one of `textAfter`
  TypeSet textAfter;
};

/// Scala's rule: a deeper line after one of `after` opens a block. Other indentation means nothing.
struct BlockHook {
  uint16_t indent = 0;
  uint16_t dedent = 0;
  TypeSet after;
};

/// `token` announces text that starts on the next line, and ends with the token's last word.
struct HeredocHook {
  uint16_t token = 0;
  uint16_t text = 0;  // for that text, if code may stand between the two
};

/// Go's and JavaScript's rule: a line break between such tokens stands for `token`.
struct SemicolonHook {
  uint16_t token = 0;
  TypeSet after;
  TypeSet notBefore;
  uint16_t continuation = 0;  // hidden, and keeps its line break, so that the statement goes on
};

/// Literals that start as an operator does, such as a regular expression. After an operand it is the
/// operator.
struct RegexHook {
  TypeSet tokens;
  TypeSet notAfter;
  TypeSet spacedAfter;  // after these it is the literal in `a /b/`, but not in `a / b` or `a/b`
};

/// A `<` and `>` that look like a pair become the tokens `open` and `close`.
struct AngleHook {
  uint16_t open = 0;
  uint16_t close = 0;
  TypeSet after;      // what may precede the `<`
  TypeSet notAround;  // what cannot stand directly inside the pair
  TypeSet notBefore;  // what cannot follow the `>`
};

/// JSX's rule: a `<` in an operand's place that looks like the start of an element becomes `open`, and the
/// lexer enters the mode of `close`.
struct TagHook {
  uint16_t open = 0;
  uint16_t close = 0;
  std::vector<std::string> notWords;  // as the first or second word after the `<`, these start a type
};

/// HTML's rule: tags pair by their names. A `start` or `end` that has no partner becomes the lone one.
struct EndTagHook {
  uint16_t start = 0;
  uint16_t end = 0;
  uint16_t loneStart = 0;
  uint16_t loneEnd = 0;
  uint16_t empty = 0;  // ends a tag that needs no partner
};

struct LexerHooks {
  IndentationHook indentation;
  BlockHook blocks;
  SemicolonHook semicolons;
  HeredocHook heredocs;
  RegexHook regex;
  AngleHook angles;
  TagHook tags;
  EndTagHook endTags;
  bool startsAfterLineBreak = false;  // for hidden tokens that start with one
};

/// Whether one of the regex hook's literals may start at `offset`, after a token of that type.
bool literalMayStart(const LexerHooks& hooks, std::string_view text, size_t offset, size_t previousType);

/// Runs the hooks that work on finished tokens, whose brackets have their roles.
void applyHooks(const LexerHooks& hooks, std::string_view text, std::vector<Token>& tokens);

}  // namespace whittle::inline parse

#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace whittle::inline tree {

/// What a node stands for: a token type, a rule, or the block of a `*`, `+` or `?`.
using Symbol = uint32_t;
constexpr Symbol kNoSymbol = 0;

enum class Role : uint8_t {
  Plain,
  Name,
  Open,
  Close,
  Comment,         // hidden from the grammar: in no node, and of no weight
  LineEnd,         // no text; stands for the line break that follows
  Indent,          // no text; opens a block
  Dedent,          // no text; closes a block
  DirectiveStart,  // the mark of a line for the preprocessor
  DirectiveEnd,    // no text; ends that line
  Chunk,           // bytes of a binary file; weighs its length
  Marker,          // starts a file, folder or link of a project, and is in no file's text
};

constexpr bool isVirtual(Role role) {
  return role == Role::LineEnd || role == Role::Indent || role == Role::Dedent || role == Role::DirectiveEnd;
}
constexpr bool opens(Role role) { return role == Role::Open || role == Role::Indent; }
constexpr bool closes(Role role) { return role == Role::Close || role == Role::Dedent; }

/// A byte range of the text. Only white space lies between tokens.
struct Token {
  uint32_t begin = 0;
  uint32_t end = 0;
  uint32_t origin = 0;  // its offset in the first input, or that of a token it replaced; never falls
  uint16_t type = 0;    // kNoSymbol for text that no lexer rule matched
  Role role = Role::Plain;
  bool binds = false;  // a name, in a rule that the manifest says defines it

  uint32_t weight() const {
    if (role == Role::Chunk) return end - begin;
    return role == Role::Comment || isVirtual(role) ? 0 : 1;
  }
};

/// A token that is not in any text yet.
struct Piece {
  std::string text;
  uint16_t type = 0;
  Role role = Role::Plain;
  bool binds = false;
  bool spaced = false;  // reads better with a space before it
};

using Pieces = std::vector<Piece>;

}  // namespace whittle::inline tree

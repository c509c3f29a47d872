#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "tree/nodes.h"
#include "tree/tokens.h"

namespace whittle::inline tree {

class Language;
struct ProjectEntry;

/// The well-founded order in which every accepted edit makes progress.
struct Size {
  uint64_t tokens = 0;
  uint64_t names = 0;
  uint64_t bytes = 0;  // of tokens and comments, not of the white space between them

  auto operator<=>(const Size&) const = default;  // NOLINT(modernize-use-nullptr): it sees a hidden 0
  Size& operator+=(const Token& token) {
    tokens += token.weight();
    names += token.role == Role::Name;
    bytes += token.end - token.begin;
    return *this;
  }
};

/// A stretch that the grammar did not take.
struct Unparsed {
  uint32_t begin = 0;  // bytes [begin, end)
  uint32_t end = 0;
  uint32_t at = 0;  // the byte where parsing failed
  std::string cause;
};

/// The part of a project's tree that is one file, folder or link.
struct Section {
  const ProjectEntry* entry = nullptr;
  NodeIndex node = kNoNode;
  uint32_t marker = 0;  // its first token; a file's own tokens follow
  uint32_t last = 0;    // unlike its node, it takes in the comments at its end
};

struct Position {
  size_t line = 1;
  size_t column = 1;
};

Position positionAt(std::string_view text, size_t offset);

template <typename TokenList>
struct TokenizedText {
  const Language* language = nullptr;
  std::string text;
  TokenList tokens;
  std::vector<Unparsed> unparsed;  // as the last parse found them, in that parse's text

  std::string_view textOf(uint32_t index) const {
    const Token token = tokens[index];
    return std::string_view(text).substr(token.begin, token.end - token.begin);
  }
  /// The white space before a token; `tokens.size()` gives what ends the text.
  std::string_view gapBefore(uint32_t token) const {
    const size_t begin = token == 0 ? 0 : tokens[token - 1].end;
    const size_t end = token == tokens.size() ? text.size() : tokens[token].begin;
    return std::string_view(text).substr(begin, end - begin);
  }
};

/// A text on its way to a tree, whose tokens can still be changed.
using Lexed = TokenizedText<std::vector<Token>>;

/// A text with its tokens and its normalized tree. Never changed once built: an edit makes a new one.
struct Tree : TokenizedText<Tokens> {
  Nodes nodes;  // the first is the root, and is always there
  Size size;
  std::vector<Section> sections;  // in order, a folder before what it holds; none for a single file

  /// Tokens [first, last) without comments, ready to be put elsewhere.
  Pieces piecesOf(uint32_t first, uint32_t last) const;
  /// A node's children, separators left out.
  std::vector<NodeIndex> childrenOf(NodeIndex node) const;
  bool isElement(NodeIndex node) const {
    return node != 0 && nodes[nodes[node].parent].isList() && !nodes[node].separator;
  }
  bool isSeparated(NodeIndex list) const {
    if (nodes[list].end == list + 1) return false;
    const NodeIndex second = nodes[list + 1].end;
    return second < nodes[list].end && nodes[second].separator;
  }
};

using TreePtr = std::shared_ptr<const Tree>;

/// For one line of a message: each control character as `\xNN`.
std::string withControlCodes(std::string_view text);

/// One line a node, indented, with kinds and weights.
std::string dumpTree(const Tree& tree);

/// For each bracket the index of its partner, and kNoNode for other tokens and unmatched brackets.
template <typename TokenList>
std::vector<uint32_t> matchBrackets(const TokenizedText<TokenList>& source);

/// For each token the nearest matched bracket that is open before it, or kNoNode.
std::vector<uint32_t> enclosingBrackets(const std::vector<uint32_t>& partners);

inline bool breaksLine(std::string_view gap) { return gap.find('\n') != std::string_view::npos; }

}  // namespace whittle::inline tree

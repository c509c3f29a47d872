#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "tree/token.h"

namespace whittle {

class Language;
struct ProjectEntry;

using NodeIndex = uint32_t;
constexpr NodeIndex kNoNode = UINT32_MAX;

enum class NodeKind : uint8_t {
  Leaf,
  Sequence,
  Optional,  // its one child can go
  Star,      // any children can go
  Plus,      // all children but one can go
};

struct Node {
  uint32_t first = 0;  // tokens [first, last)
  uint32_t last = 0;
  NodeIndex parent = kNoNode;
  NodeIndex end = 0;  // descendants are the nodes after this one and before `end`
  uint32_t weight = 0;
  // A chain of single children is one node. It may be replaced by whatever `slot` derives,
  // and it may stand wherever `symbol` is derived.
  Symbol slot = kNoSymbol;
  Symbol symbol = kNoSymbol;
  NodeKind kind = NodeKind::Leaf;
  bool separator = false;  // stands between two elements of its parent

  bool isList() const { return kind >= NodeKind::Optional; }
};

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

/// A text with its tokens and its normalized tree. Never changed once built: an edit makes a new one.
struct Tree {
  const Language* language = nullptr;
  std::string text;
  std::vector<Token> tokens;
  std::vector<Node> nodes;  // in preorder; the first is the root, and is always there
  Size size;
  std::vector<Unparsed> unparsed;  // as the last parse found them, in that parse's text
  std::vector<Section> sections;   // in order, a folder before what it holds; none for a single file

  std::string_view textOf(uint32_t token) const {
    return std::string_view(text).substr(tokens[token].begin, tokens[token].end - tokens[token].begin);
  }
  /// The white space before a token; `tokens.size()` gives what ends the text.
  std::string_view gapBefore(uint32_t token) const {
    const size_t begin = token == 0 ? 0 : tokens[token - 1].end;
    const size_t end = token == tokens.size() ? text.size() : tokens[token].begin;
    return std::string_view(text).substr(begin, end - begin);
  }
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

/// Sets each node's weight to its token count, and the tree's size.
void assignWeights(Tree& tree);

/// One line a node, indented, with kinds and weights.
std::string dumpTree(const Tree& tree);

/// For each bracket the index of its partner, and kNoNode for other tokens and unmatched brackets.
std::vector<uint32_t> matchBrackets(std::string_view text, const std::vector<Token>& tokens);

/// For each token the nearest matched bracket that is open before it, or kNoNode.
std::vector<uint32_t> enclosingBrackets(const std::vector<uint32_t>& partners);

inline bool breaksLine(std::string_view gap) { return gap.find('\n') != std::string_view::npos; }

}  // namespace whittle

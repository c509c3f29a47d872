#pragma once

#include <vector>

#include "tree/tree.h"

namespace whittle::inline names {

/// A tree's brackets and statements, by token. A statement is a list element of a rule that the manifest
/// names; without such rules, one that fills its lines or ends as statements do.
class Outline {
 public:
  explicit Outline(const Tree& tree);

  bool isStatement(NodeIndex node) const { return isStatement_[node]; }
  /// kNoNode for a comment.
  NodeIndex leafOf(uint32_t token) const { return leaves_[token]; }
  /// The innermost statement that is or holds the node, or kNoNode.
  NodeIndex statementOf(NodeIndex node) const { return node == kNoNode ? kNoNode : statements_[node]; }
  NodeIndex statementAt(uint32_t token) const { return statementOf(leaves_[token]); }
  /// kNoNode unless the token is a matched bracket.
  uint32_t partnerOf(uint32_t token) const {
    return token < brackets_.size() ? at(token, brackets_[token].toPartner) : kNoNode;
  }
  /// The nearest matched bracket that is open before the token, or kNoNode.
  uint32_t bracketAround(uint32_t token) const { return at(token, brackets_[token].toEnclosing); }
  /// The token after this one, and after all that it opens.
  uint32_t skip(uint32_t token) const { return (opensPair(token) ? partnerOf(token) : token) + 1; }
  bool opensPair(uint32_t token) const { return partnerOf(token) != kNoNode && partnerOf(token) > token; }

 private:
  /// Distances from a token, which pack better than indexes; 0 for none.
  struct Brackets {
    uint32_t toPartner;
    uint32_t toEnclosing;
  };

  static uint32_t at(uint32_t token, uint32_t distance) { return distance == 0 ? kNoNode : token + distance; }
  void findBrackets(const Tree& tree);

  std::vector<bool> isStatement_;
  Packed<NodeIndex> leaves_;
  Packed<NodeIndex> statements_;
  Packed<Brackets> brackets_;
};

}  // namespace whittle::inline names

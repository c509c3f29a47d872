#pragma once

#include <vector>

#include "tree/tree.h"

namespace whittle {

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
  uint32_t partnerOf(uint32_t token) const { return token < partners_.size() ? partners_[token] : kNoNode; }
  /// The nearest matched bracket that is open before the token, or kNoNode.
  uint32_t bracketAround(uint32_t token) const { return enclosing_[token]; }
  /// The token after this one, and after all that it opens.
  uint32_t skip(uint32_t token) const { return (opensPair(token) ? partners_[token] : token) + 1; }
  bool opensPair(uint32_t token) const { return partnerOf(token) != kNoNode && partnerOf(token) > token; }

 private:
  std::vector<bool> isStatement_;
  std::vector<NodeIndex> leaves_;
  std::vector<NodeIndex> statements_;
  std::vector<uint32_t> partners_;
  std::vector<uint32_t> enclosing_;
};

}  // namespace whittle

#pragma once

#include <vector>

#include "tree/tree.h"

namespace whittle {

/// Whether the node is, or could be, a sentence of the rule.
bool standsFor(const Tree& tree, NodeIndex node, Symbol rule);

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
  const std::vector<uint32_t>& partners() const { return partners_; }
  bool opensPair(uint32_t token) const { return partnerOf(token) != kNoNode && partnerOf(token) > token; }

 private:
  std::vector<bool> isStatement_;
  std::vector<NodeIndex> leaves_;
  std::vector<NodeIndex> statements_;
  std::vector<uint32_t> partners_;
};

}  // namespace whittle

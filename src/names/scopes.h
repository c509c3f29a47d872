#pragma once

#include "names/names.h"
#include "names/rule_set.h"

namespace whittle::inline names {

/// Which brackets are scopes, and how far what they define reaches.
class Scopes {
 public:
  Scopes(const Tree& tree, const Outline& outline);

  /// Of all records and namespaces, in order, without their names yet.
  const std::vector<Body>& bodies() const { return bodies_; }
  /// The first token of the record or namespace that has this body.
  uint32_t startOf(size_t body) const { return starts_[body]; }
  /// Null unless the bracket opens a record or a namespace.
  const Body* bodyAt(uint32_t bracket) const;
  /// The token that opens a binding's scope, which is mostly a bracket, or kNoNode for the file.
  uint32_t scopeOf(uint32_t binding) const;
  /// Whether the bracket lies in the binding's own statement, as that of a parameter does.
  bool isInHeader(uint32_t bracket, uint32_t binding) const;
  /// The first token that the binding does not reach.
  uint32_t reachOf(uint32_t bracket, uint32_t binding) const;

 private:
  /// The node of a scope without brackets that has the binding in its header, or kNoNode.
  NodeIndex scopeNodeOf(uint32_t binding) const;
  /// The nearest one around the token that opens a scope.
  uint32_t scopeBracketAround(uint32_t token) const;

  const Tree& tree_;
  const Outline& outline_;
  mutable RuleSet scopeRules_;
  mutable RuleSet unscoped_;
  std::vector<Body> bodies_;
  std::vector<uint32_t> starts_;
};

}  // namespace whittle::inline names

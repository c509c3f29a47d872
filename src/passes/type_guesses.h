#pragma once

#include <map>
#include <vector>

#include "passes/parts.h"

namespace whittle::inline passes {

/// Finds types for names and expressions among those that the file spells. Nothing here checks a type.
class TypeGuesses {
 public:
  explicit TypeGuesses(const Scope& scope);

  /// The type that stands with a binding, which for a function is that of its result; or kNoNode.
  NodeIndex declaredFor(uint32_t binding) const;
  /// For the name at this token: the declared one alone, or else a few, the likeliest first.
  std::vector<Pieces> ofName(uint32_t token) const;
  /// For tokens [first, last), which are an expression or define a value.
  std::vector<Pieces> ofValue(uint32_t first, uint32_t last) const;
  /// The manifest's parameter, for this name and type.
  Pieces parameter(const Pieces& name, const Pieces& type) const;
  /// The same for the name at this token, with its declarator if it has one.
  Pieces parameter(uint32_t token, const Pieces& type) const;

  /// The first name in tokens [first, last) that starts no type, or else `otherwise`.
  uint32_t firstValueName(uint32_t first, uint32_t last, uint32_t otherwise) const;

  /// The outermost type that starts at each token.
  const std::map<uint32_t, NodeIndex>& spelt() const { return spelt_; }

 private:
  void addFromValue(uint32_t first, uint32_t last, int depth, std::vector<NodeIndex>& types) const;
  /// That of the parameter, if the token is in an argument.
  void addFromCallee(uint32_t token, std::vector<NodeIndex>& types) const;
  /// The manifest's defaults have no members, so they may not do.
  std::vector<Pieces> guessesFrom(const std::vector<NodeIndex>& types, bool withDefaults) const;

  const Scope& scope_;
  std::map<uint32_t, NodeIndex> spelt_;
  mutable RuleSet declarators_;
};

}  // namespace whittle::inline passes

#pragma once

#include <map>

#include "passes/parts.h"

namespace whittle::inline passes {

/// One element of a list of parameters.
struct Parameter {
  NodeIndex node = kNoNode;
  EntityIndex entity = kNoEntity;  // none if it has no name
  bool isPack = false;
  uint32_t defaultAt = kNoNode;  // the first token of its default argument
};

std::vector<Parameter> parametersAfter(const Scope& scope, uint32_t opener);

/// The first brackets like those at `like` in tokens [first, last), looking into brackets that only wrap.
uint32_t parameterListIn(const Scope& scope, uint32_t first, uint32_t last, uint32_t like);

/// The function without a name that is called at once, if this token opens its arguments; else kNoNode.
NodeIndex calleeBefore(const Scope& scope, uint32_t opener);

/// The parameters that stand before a binding, as in `template <class T> struct S`.
struct Head {
  uint32_t first = kNoNode;
  uint32_t opener = kNoNode;
};

std::optional<Head> headOf(const Scope& scope, uint32_t binding);

/// Whether the token opens brackets like those of the head.
inline bool opensLike(const Scope& scope, uint32_t token, const Head& head) {
  return scope.outline.opensPair(token) && scope.tree.textOf(token) == scope.tree.textOf(head.opener);
}

/// The pack mark in the node that is in none of its brackets, or kNoNode.
uint32_t packMarkIn(const Scope& scope, NodeIndex node);

/// The nearest element around a use of a pack that is repeated for it, or kNoNode.
NodeIndex expansionAround(const Scope& scope, uint32_t use);

/// Makes the expansion one element, and returns the mark that it cuts.
uint32_t dropPackMark(const Scope& scope, NodeIndex expansion, Edit& edit);

/// What parameters stand for at one use.
class Substitution {
 public:
  explicit Substitution(const Scope& scope) : scope_(scope) {}

  /// Parameters without an argument get their defaults, or stay open.
  void bind(const std::vector<Parameter>& parameters, const std::vector<NodeIndex>& arguments);
  /// Binds the parameters in a specialization's pattern. False if the arguments cannot have its form.
  bool match(const std::vector<Parameter>& parameters, const std::vector<NodeIndex>& pattern,
             const std::vector<NodeIndex>& arguments);
  /// Binds the parameters of a binding's head to the arguments after a use, by its pattern if it has one.
  bool bindHead(uint32_t binding, uint32_t use);

  /// Tokens [first, last) with arguments for parameters. Nothing if one of those is open.
  std::optional<Pieces> apply(uint32_t first, uint32_t last) const;
  std::optional<Pieces> apply(NodeIndex node) const {
    return apply(scope_.tree.nodes[node].first, scope_.tree.nodes[node].last);
  }
  /// The arguments of these parameters, as a list.
  std::optional<Pieces> argumentsOf(const std::vector<Parameter>& parameters) const;

 private:
  struct Argument {
    Pieces pieces;
    std::optional<Piece> packMark;  // if it is a pack itself
    Pieces bracketed;               // for a literal, which needs brackets before an accessor
  };
  struct Bound {
    std::vector<Argument> arguments;
    bool isPack = false;
  };

  void assign(const Parameter& parameter, std::span<const NodeIndex> arguments);
  bool copy(uint32_t first, uint32_t last, std::optional<size_t> turn, Pieces& pieces) const;
  bool repeat(NodeIndex element, size_t turns, Pieces& pieces) const;

  const Scope& scope_;
  std::map<EntityIndex, std::optional<Bound>> bound_;
  std::optional<Piece> separator_;  // of arguments
};

}  // namespace whittle::inline passes

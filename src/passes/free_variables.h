#pragma once

#include "passes/fresh_names.h"
#include "passes/name_sorts.h"
#include "passes/type_guesses.h"

namespace whittle::inline passes {

/// Tokens [first, last): a node, or the statements from it to the end of their list.
struct Part {
  NodeIndex node;
  uint32_t first;
  uint32_t last;
};

/// A name that a part uses, and that is defined in what is cut from around it.
struct FreeVariable {
  std::vector<uint32_t> uses;
  std::vector<Pieces> types;
  std::optional<Piece> newName;  // for a receiver, whose own name is no parameter's
};

/// Finds what a part needs once the node around it, `outer`, is gone, and writes that in a new place.
class FreeVariables {
 public:
  FreeVariables(const Scope& scope, const TypeGuesses& types, FreshNames& fresh)
      : scope_(scope), tree_(scope.tree), types_(types), fresh_(fresh), sorts_(scope) {}

  /// By their first uses. Type parameters give way to a default instead, in `edit`. A label has no type.
  std::vector<FreeVariable> of(const Part& part, NodeIndex outer, Edit& edit);
  /// All likeliest types, and then one variable at a time with its next likeliest.
  std::vector<Pieces> parameterLists(const std::vector<FreeVariable>& variables, bool asDefinitions) const;
  /// Gives each variable a value in its place, for a wrapper that has no room to define it. That works only
  /// without types, and where a statement of the file runs at once.
  bool putDefaults(const std::vector<FreeVariable>& variables, NodeIndex outer, Edit& edit) const;

 private:
  /// The name of the record around a receiver, or kNoNode.
  uint32_t recordAround(uint32_t token) const;
  /// The type parameters of `outer` go with it, so a type that names one gives way to a default.
  std::vector<Pieces> withoutTypeParameters(std::vector<Pieces> types, NodeIndex outer) const;

  const Scope& scope_;
  const Tree& tree_;
  const TypeGuesses& types_;
  FreshNames& fresh_;
  NameSorts sorts_;
};

}  // namespace whittle::inline passes

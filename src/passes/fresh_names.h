#pragma once

#include <set>
#include <string>

#include "passes/parts.h"

namespace whittle::inline passes {

/// Hands out short names that the file does not have, each once.
class FreshNames {
 public:
  explicit FreshNames(const Scope& scope) : scope_(scope) {}

  /// The first free name of at most so many bytes for a token like this one, or an empty one. It keeps a
  /// sigil, and the case of the first letter.
  std::string take(uint32_t model, size_t mostBytes = SIZE_MAX);
  /// The token that defines a new name like the model.
  Piece takeBinding(uint32_t model);
  /// Lets the names be taken again, by another edit.
  void forget() { taken_.clear(); }
  /// The token's text with this name between its affixes.
  std::string spelt(uint32_t token, std::string_view name) const;
  std::string_view nameAt(uint32_t token) const;

 private:
  const Scope& scope_;
  std::set<std::string> taken_;
};

}  // namespace whittle::inline passes

#pragma once

#include <optional>
#include <string_view>
#include <unordered_set>

#include "parse/lexer_hooks.h"

namespace whittle::inline parse {

/// Tells the `<` that opens an element, as in JSX, from that of a cast or of type parameters.
class TagFinder {
 public:
  TagFinder(const TagHook& hook, std::string_view text) : hook_(hook), text_(text) {}

  /// For a `<` that stands where an operand may.
  bool opensTag(size_t offset);

 private:
  size_t skipBlanks(size_t offset) const;
  size_t skipTypeArguments(size_t offset) const;
  std::string_view nameAt(size_t offset) const;
  bool isEverClosed(std::string_view name);

  const TagHook& hook_;
  std::string_view text_;
  std::optional<std::unordered_set<std::string_view>> closedNames_;
};

}  // namespace whittle::inline parse

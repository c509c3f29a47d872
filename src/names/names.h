#pragma once

#include <algorithm>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "names/entities.h"
#include "names/file_uses.h"
#include "names/outline.h"

namespace whittle::inline names {

/// The brackets of a record or a namespace.
struct Body {
  uint32_t opener = kNoNode;
  uint32_t name = kNoNode;      // the token, if it has one
  std::vector<uint32_t> bases;  // tokens
  bool isNamespace = false;
};

/// Which names mean the same thing, by brackets and the manifest's scoping, but without types.
/// A use that might mean any member of its spelling makes all of those one entity.
struct Names {
  Entities entities;
  std::vector<EntityIndex> entityAt;  // by token
  std::vector<bool> bindsAt;          // by token
  std::vector<bool> isParameter;      // by token: a binding that reaches no further than its own statement
  std::vector<uint32_t> bindings;     // all of them, in order
  std::vector<Body> bodies;           // in order
  std::vector<FileUse> fileUses;
  std::unordered_map<std::string_view, uint32_t> spellings;  // their indexes
  std::vector<EntityIndex> firstEntities;                    // by spelling, and one more for the end
  std::string_view affixes;

  Entity of(uint32_t token) const { return entities[entityAt[token]]; }
  /// Entities [first, last) have this name.
  std::pair<EntityIndex, EntityIndex> spelt(std::string_view name) const;
  /// The body that this binding names, or null.
  const Body* bodyNamedBy(uint32_t binding) const;
  /// Whether the token opens one of the `bodies`.
  bool opensBody(uint32_t token) const {
    return std::ranges::binary_search(bodies, token, {}, &Body::opener);
  }
};

/// With `findBindings` false it finds no definitions, so that nothing is predicted from names.
Names resolveNames(const Tree& tree, const Outline& outline, bool findBindings);

}  // namespace whittle::inline names

#pragma once

#include <string_view>
#include <vector>

#include "names/outline.h"

namespace whittle {

/// One thing that a name stands for, with the tokens that define it and those that use it.
struct Entity {
  std::string_view name;
  std::vector<uint32_t> bindings;
  std::vector<uint32_t> uses;
  bool kept = false;  // the manifest says that it is used from outside
};

using EntityIndex = uint32_t;
constexpr EntityIndex kNoEntity = UINT32_MAX;

/// Which names mean the same thing, guessed from name tokens and brackets alone. A definition inside
/// brackets reaches to the end of their statement. A name used outside every such reach is one entity
/// with all its definitions, as fields are.
struct Names {
  std::vector<Entity> entities;
  std::vector<EntityIndex> entityAt;  // by token
  std::vector<bool> bindsAt;          // by token
  std::vector<uint32_t> bindings;     // all of them, in order
};

/// With `findBindings` false it finds no definitions, so that nothing is predicted from names.
Names resolveNames(const Tree& tree, const Outline& outline, bool findBindings);

/// The name tokens, grouped by their text, in the order of first appearance.
std::vector<std::vector<uint32_t>> groupBySpelling(const Tree& tree);

}  // namespace whittle

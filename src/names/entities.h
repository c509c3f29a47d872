#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "names/graph.h"
#include "tree/tree.h"

namespace whittle::inline names {

/// One thing that a name stands for, with the tokens that define it and those that use it.
/// Overloads and specializations are one entity.
struct Entity {
  enum class Kind : uint8_t { Plain, Record, Namespace };

  std::string_view name;
  std::span<const uint32_t> bindings;
  std::span<const uint32_t> uses;
  bool kept = false;  // the manifest says that it is used from outside
  Kind kind = Kind::Plain;
};

using EntityIndex = uint32_t;
constexpr EntityIndex kNoEntity = UINT32_MAX;

/// A tree's entities. Each is put together when it is asked for, and points into this list.
class Entities {
 public:
  struct Traits {
    Entity::Kind kind = Entity::Kind::Plain;
    bool kept = false;
  };

  Entities() = default;
  /// `traits` are by entity, and `entityAt` and `bindsAt` by token. Each entity has a token.
  Entities(const Tree& tree, std::vector<Traits> traits, const std::vector<EntityIndex>& entityAt,
           const std::vector<bool>& bindsAt);

  size_t size() const { return traits_.size(); }
  IndexIterator<Entities, Entity> begin() const { return {*this, 0}; }
  IndexIterator<Entities, Entity> end() const { return {*this, size()}; }

  WHITTLE_INLINE Entity operator[](EntityIndex index) const {
    const std::span<const uint32_t> bindings = bindings_[index];
    const std::span<const uint32_t> uses = uses_[index];
    Token token = tree_->tokens[bindings.empty() ? uses[0] : bindings[0]];
    if (token.role != Role::Name && !uses.empty()) token = tree_->tokens[uses[0]];
    return {.name = {tree_->text.data() + token.begin, token.end - token.begin},
            .bindings = bindings,
            .uses = uses,
            .kept = traits_[index].kept,
            .kind = traits_[index].kind};
  }

 private:
  const Tree* tree_ = nullptr;
  std::vector<Traits> traits_;
  Adjacency bindings_;
  Adjacency uses_;
};

}  // namespace whittle::inline names

#include "names/entities.h"

#include <utility>

namespace whittle::inline names {

Entities::Entities(const Tree& tree, std::vector<Traits> traits, const std::vector<EntityIndex>& entityAt,
                   const std::vector<bool>& bindsAt)
    : tree_(&tree), traits_(std::move(traits)) {
  Adjacency::Pairs pairs;
  pairs.reserve(tree.size.names);
  for (const bool binds : {true, false}) {
    pairs.clear();
    for (uint32_t token = 0; token < entityAt.size(); ++token) {
      if (entityAt[token] != kNoEntity && bindsAt[token] == binds) pairs.emplace_back(entityAt[token], token);
    }
    (binds ? bindings_ : uses_) = Adjacency(size(), pairs);
  }
}

}  // namespace whittle::inline names

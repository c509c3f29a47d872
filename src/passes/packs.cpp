#include "passes/substitution.h"

namespace whittle::inline passes {
namespace {

constexpr Variant kPackOfOne{"one", Odds::Even, Loss::Little};

bool isPack(const Scope& scope, const Entity& entity) {
  return entity.bindings.size() == 1 && scope.names.isParameter[entity.bindings[0]] &&
         isMark(scope.tree, entity.bindings[0] - 1, &Scoping::packs);
}

}  // namespace

/// Turns a pack into one parameter, with the packs that are declared by it, as `x` is in `T... x`.
void proposePacks(const Scope& scope, Proposals& proposals) {
  for (const Entity& entity : scope.names.entities) {
    if (!isPack(scope, entity) || entity.uses.empty()) continue;
    const uint32_t binding = entity.bindings[0];
    Edit edit{.rewrites = {{binding - 1, binding}}};
    for (std::vector<uint32_t> pending(entity.uses.begin(), entity.uses.end()); !pending.empty();) {
      const uint32_t use = pending.back();
      pending.pop_back();
      const NodeIndex expansion = expansionAround(scope, use);
      if (expansion == kNoNode) continue;
      const uint32_t next = dropPackMark(scope, expansion, edit) + 1;
      if (next > use && holds(scope.tree, expansion, next) && scope.names.bindsAt[next])
        std::copy_if(scope.names.of(next).uses.begin(), scope.names.of(next).uses.end(),
                     std::back_inserter(pending), [&](uint32_t other) { return other > next; });
    }
    proposals.push_back({std::move(edit), kPackOfOne, nodeAround(scope, binding)});
  }
}

}  // namespace whittle::inline passes

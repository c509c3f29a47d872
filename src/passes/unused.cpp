#include <algorithm>

#include "passes/passes.h"

namespace whittle {
namespace {

/// Mark and sweep over the statements that define names.
class Liveness {
 public:
  explicit Liveness(const Scope& scope)
      : scope_(scope),
        defines_(scope.tree.nodes.size()),
        live_(scope.tree.nodes.size()),
        reached_(scope.names.entities.size()) {
    for (const uint32_t token : scope.names.bindings) {
      const NodeIndex statement = scope.outline.statementAt(token);
      if (statement != kNoNode) defines_[statement] = true;
    }
    mark(0);
  }

  bool defines(NodeIndex node) const { return defines_[node]; }

  void mark(NodeIndex root) {
    for (std::vector<NodeIndex> pending{root}; !pending.empty();) {
      const NodeIndex node = pending.back();
      pending.pop_back();
      if (node == kNoNode || live_[node]) continue;
      live_[node] = true;
      const std::vector<Node>& nodes = scope_.tree.nodes;
      pending.push_back(nodes[node].parent);
      for (NodeIndex child = node + 1; child < nodes[node].end; child = nodes[child].end) {
        if (!defines_[child]) pending.push_back(child);
      }
      if (nodes[node].kind != NodeKind::Leaf || scope_.names.bindsAt[nodes[node].first]) continue;
      const EntityIndex entity = scope_.names.entityAt[nodes[node].first];
      if (entity == kNoEntity || reached_[entity]) continue;
      reached_[entity] = true;
      for (const uint32_t binding : scope_.names.entities[entity].bindings)
        pending.push_back(scope_.outline.leafOf(binding));
    }
  }

  Edit sweep() const {
    Edit edit;
    for (NodeIndex node = 0; node < live_.size();
         node = live_[node] ? node + 1 : scope_.tree.nodes[node].end) {
      if (!live_[node]) edit.deletions.push_back(node);
    }
    return edit;
  }

 private:
  const Scope& scope_;
  std::vector<bool> defines_;
  std::vector<bool> live_;
  std::vector<bool> reached_;
};

}  // namespace

/// Deletes every definition that cannot be reached by name from an entry point, or else from the last
/// definition; and every one that cannot be reached from those under suspicion either.
void proposeUnused(const Scope& scope, Proposals& proposals) {
  if (scope.names.bindings.empty()) return;
  Liveness liveness(scope);
  size_t swept = 0;
  const auto propose = [&](uint32_t variant, double exposure) {
    Edit edit = liveness.sweep();
    if (edit.deletions.size() < 2 || edit.deletions.size() == swept) return;
    swept = edit.deletions.size();
    proposals.push_back({std::move(edit), variant, 0.9, 0, exposure});
  };
  bool hasEntry = false;
  for (const Entity& entity : scope.names.entities) {
    if (!entity.kept) continue;
    for (const uint32_t binding : entity.bindings) liveness.mark(scope.outline.leafOf(binding));
    hasEntry = hasEntry || !entity.bindings.empty();
  }
  if (!hasEntry) liveness.mark(scope.outline.leafOf(scope.names.bindings.back()));
  propose(0, scope.tree.language->hints().guessesBinders ? 1 : hasEntry ? 0.3 : 0.6);
  for (const NodeIndex node : scope.nodes) {
    if (liveness.defines(node) && scope.suspicionOf(node) > 0.3) liveness.mark(node);
  }
  propose(1, 1);
}

}  // namespace whittle

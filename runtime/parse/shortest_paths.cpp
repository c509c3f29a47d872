#include "parse/shortest_paths.h"

namespace whittle::inline parse {

ShortestPaths::ShortestPaths(const Tables& tables, const Cost& cost)
    : tables_(tables), distance_(tables.states.size(), kNever), next_(tables.states.size(), nullptr) {
  for (const RuleInfo& rule : tables.rules) distance_[rule.stop] = 0;
  for (bool changed = true; changed;) {
    changed = false;
    for (StateIndex index = tables.states.size(); index-- > 0;) {
      for (const Edge& edge : tables.states[index].edges) {
        uint64_t distance = distance_[edge.target];
        if (distance >= distance_[index]) continue;
        if (edge.type == EdgeType::Rule) distance += distance_[tables.rules[edge.rule].start];
        if (edge.consumes()) distance += cost(edge);
        if (distance >= distance_[index]) continue;
        distance_[index] = distance;
        next_[index] = &edge;
        changed = true;
      }
    }
  }
}

std::optional<std::vector<const Edge*>> ShortestPaths::between(StateIndex from, StateIndex to,
                                                               bool expand) const {
  constexpr int kMostSteps = 100'000;
  if (distance_[from] == kNever) return std::nullopt;
  std::vector<const Edge*> edges;
  std::vector<StateIndex> returns;
  for (int steps = 0; from != to || !returns.empty(); ++steps) {
    const Edge* edge = next_[from];
    if (steps == kMostSteps || (!edge && returns.empty())) return std::nullopt;
    if (!edge) {
      from = returns.back();
      returns.pop_back();
    } else if (expand && edge->type == EdgeType::Rule) {
      returns.push_back(edge->target);
      from = tables_.rules[edge->rule].start;
    } else {
      if (edge->consumes() || edge->type == EdgeType::Rule) edges.push_back(edge);
      from = edge->target;
    }
  }
  return edges;
}

}  // namespace whittle::inline parse

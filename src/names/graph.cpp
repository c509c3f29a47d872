#include "names/graph.h"

#include <algorithm>
#include <numeric>

namespace whittle::inline names {
namespace {

/// The forest of the vertices done so far, in depth-first numbers, with the least semidominator on each path.
class Forest {
 public:
  explicit Forest(std::vector<uint32_t> parents) : ancestor_(std::move(parents)), least_(ancestor_.size()) {
    std::iota(least_.begin(), least_.end(), 0);
  }

  void link(uint32_t vertex, uint32_t semidominator) { least_[vertex] = semidominator; }

  /// Vertices above `current` are linked.
  uint32_t evaluate(uint32_t vertex, uint32_t current) {
    for (uint32_t at = vertex; at > current && ancestor_[at] > current; at = ancestor_[at])
      path_.push_back(at);
    for (; !path_.empty(); path_.pop_back()) {
      const uint32_t at = path_.back();
      least_[at] = std::min(least_[at], least_[ancestor_[at]]);
      ancestor_[at] = ancestor_[ancestor_[at]];
    }
    return least_[vertex];
  }

 private:
  std::vector<uint32_t> ancestor_;
  std::vector<uint32_t> least_;
  std::vector<uint32_t> path_;
};

}  // namespace

Adjacency::Adjacency(size_t vertices, const Pairs& pairs) : starts_(vertices + 1), targets_(pairs.size()) {
  for (const auto& pair : pairs) ++starts_[pair.first];
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  for (auto pair = pairs.rbegin(); pair != pairs.rend(); ++pair)
    targets_[--starts_[pair->first]] = pair->second;
}

Dominators dominatorsOf(size_t vertices, Adjacency::Pairs edges) {
  Dominators found{.nearest = std::vector(vertices, kNoVertex)};
  const Adjacency successors(vertices, edges);
  for (auto& edge : edges) edge = {edge.second, edge.first};
  const Adjacency predecessors(vertices, edges);

  std::vector<uint32_t> number(vertices, kNoVertex);
  std::vector<uint32_t> parents;
  for (Adjacency::Pairs pending{{0, 0}}; !pending.empty();) {
    const auto [vertex, parent] = pending.back();
    pending.pop_back();
    if (number[vertex] != kNoVertex) continue;
    number[vertex] = found.order.size();
    found.order.push_back(vertex);
    parents.push_back(parent);
    for (const uint32_t next : successors[vertex]) pending.emplace_back(next, number[vertex]);
  }

  Forest forest(parents);
  std::vector<uint32_t> semidominators = parents;
  for (uint32_t at = parents.size() - 1; at > 0; --at) {
    for (const uint32_t from : predecessors[found.order[at]]) {
      if (number[from] != kNoVertex)
        semidominators[at] = std::min(semidominators[at], forest.evaluate(number[from], at));
    }
    forest.link(at, semidominators[at]);
  }
  for (uint32_t at = 1; at < parents.size(); ++at) {
    while (parents[at] > semidominators[at]) parents[at] = parents[parents[at]];
    found.nearest[found.order[at]] = found.order[parents[at]];
  }
  return found;
}

}  // namespace whittle::inline names

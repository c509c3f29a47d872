#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace whittle::inline names {

constexpr uint32_t kNoVertex = UINT32_MAX;

/// For each vertex a list of numbers, all in one array.
class Adjacency {
 public:
  using Pairs = std::vector<std::pair<uint32_t, uint32_t>>;

  Adjacency() = default;
  /// Each list keeps the order of the pairs.
  Adjacency(size_t vertices, const Pairs& pairs);

  size_t size() const { return starts_.size() - 1; }
  std::span<const uint32_t> operator[](uint32_t vertex) const {
    return {targets_.data() + starts_[vertex], starts_[vertex + 1] - starts_[vertex]};
  }

 private:
  std::vector<uint32_t> starts_;
  std::vector<uint32_t> targets_;
};

/// A vertex dominates another if every path from vertex 0 to the other passes it.
struct Dominators {
  std::vector<uint32_t> nearest;  // by vertex; kNoVertex for vertex 0 and for what it does not reach
  std::vector<uint32_t> order;    // what is reached, each vertex after its dominators
};

/// By Semi-NCA (Georgiadis, 2005), without recursion.
Dominators dominatorsOf(size_t vertices, Adjacency::Pairs edges);

}  // namespace whittle::inline names

#include "grammar/start_rule.h"

#include <algorithm>
#include <tuple>

namespace whittle::inline grammar {
namespace {

size_t countReachable(const std::vector<std::vector<uint32_t>>& callees, uint32_t start) {
  std::vector<bool> seen(callees.size());
  std::vector<uint32_t> reached{start};
  seen[start] = true;
  for (size_t i = 0; i < reached.size(); ++i) {
    for (const uint32_t callee : callees[reached[i]]) {
      if (!seen[callee]) reached.push_back(callee);
      seen[callee] = true;
    }
  }
  return reached.size();
}

}  // namespace

std::vector<uint32_t> likelyStartRules(const Tables& parser) {
  constexpr size_t kMostCandidates = 5;
  const size_t count = parser.rules.size();
  std::vector<std::vector<uint32_t>> callees(count);
  std::vector<bool> called(count);
  std::vector<bool> takesEof(count);
  for (const State& state : parser.states) {
    for (const Edge& edge : state.edges) {
      if (edge.consumes() && edge.matches(kEofLabel)) takesEof[state.rule] = true;
      if (edge.type != EdgeType::Rule || edge.rule == state.rule) continue;
      callees[state.rule].push_back(edge.rule);
      called[edge.rule] = true;
    }
  }
  // A start rule reaches most of the grammar, is called by no other, ends in EOF and comes first.
  // Where the top rules call one another, it is among those that reach the most.
  std::vector<size_t> reached(count);
  for (uint32_t rule = 0; rule < count; ++rule) reached[rule] = countReachable(callees, rule);
  const size_t widest = *std::max_element(reached.begin(), reached.end());
  std::vector<std::tuple<double, uint32_t>> ranked;
  for (uint32_t rule = 0; rule < count; ++rule) {
    if (called[rule] && !takesEof[rule] && rule != 0 && reached[rule] < widest) continue;
    const double reach = static_cast<double>(reached[rule]) / static_cast<double>(count);
    ranked.emplace_back(
        -(reach + (called[rule] ? 0 : 0.2) + (takesEof[rule] ? 0.3 : 0) + (rule == 0 ? 0.1 : 0)), rule);
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<uint32_t> rules;
  for (size_t i = 0; i < std::min(ranked.size(), kMostCandidates); ++i)
    rules.push_back(std::get<1>(ranked[i]));
  return rules;
}

}  // namespace whittle::inline grammar

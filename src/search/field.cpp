#include "search/field.h"

namespace whittle {

Field::Field(std::shared_ptr<const Agenda> whole, const Suspicion& suspicion, const StrategyOptions& options)
    : agenda(std::move(whole)) {
  moves.reserve(agenda->moves.size());
  for (const Move& move : agenda->moves) moves.push_back(&move);
  const std::vector<float> cumulative = suspicion.cumulative();
  const References& references = agenda->survey->references;
  const auto isRoot = [](const References::Statement& each) { return each.isRoot; };
  const auto isRootOrSuspect = [&](const References::Statement& each) {
    const Node& node = agenda->tree().nodes[each.node];
    return each.isRoot ||
           (!each.isNamespace && cumulative[node.last] - cumulative[node.first] > model::kSuspect);
  };
  anchors = {.roots = references.where(isRoot),
             .rootsAndSuspects = references.where(isRootOrSuspect),
             .holdAll = !options.usesFreed()};
  freedRisk = agenda->survey->retention.retained([&](uint32_t first, uint32_t last) {
    return cumulative[last] - cumulative[first] + suspicion.density() * (last - first);
  });
}

}  // namespace whittle

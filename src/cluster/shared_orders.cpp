#include "cluster/shared_orders.h"

#include <algorithm>
#include <cmath>

#include "cluster/shipped_files.h"

namespace whittle::cluster {

unsigned InputRecord::failuresToCondemn() const {
  constexpr double kRiskOfAccident = 0.001;
  constexpr double kFewest = 5;
  constexpr double kMost = 100;
  if (failures == 0) return kFewest;
  const double missRate = (failures + 1.0) / (failures + passes + 2.0);
  return static_cast<unsigned>(std::clamp(std::log(kRiskOfAccident) / std::log(missRate), kFewest, kMost));
}

const std::vector<Line>& SharedOrders::cargo(const std::filesystem::path& source) {
  const auto known = cargo_.find(source);
  return known != cargo_.end() ? known->second : cargo_.emplace(source, packCargo(source)).first->second;
}

Line SharedOrders::rebase(const std::shared_ptr<Base>& from, const std::shared_ptr<Base>& to) {
  std::erase_if(rebases_, [](const auto& entry) { return entry.first.expired(); });
  Line& line = rebases_[to][from];
  if (!line) line = encodeOrder(Rebase{from ? from->changeTo(to->files()) : Base().changeTo(to->files())});
  return line;
}

}  // namespace whittle::cluster

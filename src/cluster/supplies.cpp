#include "cluster/supplies.h"

#include "cluster/cargo.h"

namespace whittle::cluster {

const std::vector<Line>& Supplies::cargo(const std::filesystem::path& source) {
  const auto known = cargo_.find(source);
  return known != cargo_.end() ? known->second : cargo_.emplace(source, packCargo(source)).first->second;
}

Line Supplies::rebase(const std::shared_ptr<Base>& from, const std::shared_ptr<Base>& to) {
  std::erase_if(rebases_, [](const auto& entry) { return entry.first.expired(); });
  Line& line = rebases_[to][from];
  if (!line) line = encodeOrder(Rebase{from ? from->changeTo(to->files()) : Base().changeTo(to->files())});
  return line;
}

}  // namespace whittle::cluster

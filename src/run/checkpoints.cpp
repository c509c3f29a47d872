#include "run/checkpoints.h"

#include <algorithm>

namespace whittle::inline run {

void Checkpoints::add(Workspace stage) {
  for (WorkFile& file : stage.files) file.tree = nullptr;
  constexpr uint64_t kBytesPerEntry = 2048;  // its paths
  const uint64_t bytes = stage.amount().bytes + kBytesPerEntry * (stage.files.size() + stage.others.size());
  const uint64_t gains = stages_.empty() ? 0 : stages_.back().gains + 1;
  stages_.push_back({.workspace = std::move(stage), .gains = gains, .bytes = bytes});
  thinOut();
}

void Checkpoints::thinOut() {
  constexpr size_t kLeastStages = 4;
  const uint64_t mostBytes = std::max(allowedBytes_, kLeastStages * stages_[0].bytes);
  uint64_t bytes = 0;
  for (const Stage& stage : stages_) bytes += stage.bytes;
  // The gap that a stage would leave, for its age.
  const auto worth = [&](size_t index) {
    return static_cast<double>(stages_[index + 1].gains - stages_[index - 1].gains) /
           static_cast<double>(stages_.back().gains - stages_[index].gains);
  };
  while (bytes > mostBytes && stages_.size() > kLeastStages) {
    size_t least = 1;
    for (size_t index = 2; index + 1 < stages_.size(); ++index) {
      if (worth(index) < worth(least)) least = index;
    }
    bytes -= stages_[least].bytes;
    stages_.erase(stages_.begin() + static_cast<ptrdiff_t>(least));
  }
}

uint64_t Checkpoints::backTo(const std::function<bool(const Workspace&)>& holds) {
  size_t good = 0;
  // The last stage comes first, since the test may only have missed the bug.
  for (size_t bad = stages_.size(), next = bad - 1; next > good; next = (good + bad) / 2) {
    (holds(stages_[next].workspace) ? good : bad) = next;
  }
  const uint64_t lost = stages_.back().gains - stages_[good].gains;
  stages_.resize(good + 1);
  return lost;
}

}  // namespace whittle::inline run

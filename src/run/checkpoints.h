#pragma once

#include <functional>
#include <vector>

#include "inputs/workspace.h"

namespace whittle::inline run {

/// The way from the input to the best file, kept so that a run can go back.
class Checkpoints {
 public:
  static constexpr uint64_t kAllowedBytes = 8 << 20;

  /// Beyond `allowedBytes`, and a few times the first stage, it keeps fewer stages, the older the fewer, but
  /// always the first and the last.
  explicit Checkpoints(uint64_t allowedBytes = kAllowedBytes) : allowedBytes_(allowedBytes) {}

  void add(Workspace stage);
  size_t size() const { return stages_.size(); }
  const Workspace& first() const { return stages_.front().workspace; }
  const Workspace& last() const { return stages_.back().workspace; }
  /// Cuts the checkpoints after a stage that holds and whose successor does not, and returns how many gains
  /// went. The first stage must hold.
  uint64_t backTo(const std::function<bool(const Workspace&)>& holds);

 private:
  struct Stage {
    Workspace workspace;
    uint64_t gains = 0;  // since the first
    uint64_t bytes = 0;  // at most; stages share the files that did not change
  };

  void thinOut();

  uint64_t allowedBytes_;
  std::vector<Stage> stages_;
};

}  // namespace whittle::inline run

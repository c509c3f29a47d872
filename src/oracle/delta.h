#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace whittle::inline oracle {

/// A stretch of the model, and then new bytes.
struct DeltaPiece {
  uint32_t from = 0;
  uint32_t length = 0;
  std::string added;
};

/// A text, told by what it shares with a model.
using Delta = std::vector<DeltaPiece>;

/// Makes deltas against one model, which must outlive it. What a text shares costs only a comparison.
class DeltaMaker {
 public:
  explicit DeltaMaker(std::string_view model) : model_(model) {}

  Delta deltaTo(std::string_view text);

 private:
  /// Where the model has the block at the start of `text`, or npos.
  size_t findBlock(std::string_view text);

  std::string_view model_;
  std::vector<uint32_t> blocks_;  // offsets by hash, made when first needed
};

/// Throws std::out_of_range if the delta is of another model.
std::string applyDelta(std::string_view model, const Delta& delta);

}  // namespace whittle::inline oracle

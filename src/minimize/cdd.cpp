#include "minimize/cdd.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace whittle::inline minimize {

Cdd::Cdd(size_t count, double initialProbability, bool mayEmpty)
    : needed_(initialProbability), mayEmpty_(mayEmpty), kept_(count) {
  std::iota(kept_.begin(), kept_.end(), 0);
}

/// The s with the largest expected gain s(1 - p)^s, which grows for as long as s <= 1/p.
size_t Cdd::subsetSize() const { return static_cast<size_t>(std::clamp<double>(1 / needed_, 1, UINT32_MAX)); }

size_t Cdd::subsetEnd() const { return std::min(kept_.size(), subsetBegin_ + subsetSize()); }

std::optional<Elements> Cdd::next() {
  while (true) {
    if (subsetBegin_ == kept_.size()) {
      if (kept_.empty() || subsetSize() == 1) return std::nullopt;
      needed_ /= -std::expm1(-1.0);  // what a failed deletion of 1/p elements does to p in ProbDD
      subsetBegin_ = 0;
    }
    Elements subset(kept_.begin() + subsetBegin_, kept_.begin() + subsetEnd());
    if (mayEmpty_ || subset.size() < kept_.size()) return subset;
    report(false);
  }
}

void Cdd::report(bool interesting) {
  if (interesting) {
    kept_.erase(kept_.begin() + subsetBegin_, kept_.begin() + subsetEnd());
  } else {
    subsetBegin_ = subsetEnd();
  }
}

}  // namespace whittle::inline minimize

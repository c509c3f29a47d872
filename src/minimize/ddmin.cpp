#include "minimize/ddmin.h"

#include <algorithm>
#include <numeric>

namespace whittle::inline minimize {

Ddmin::Ddmin(Weights weights, bool weighted, bool mayEmpty)
    : weights_(std::make_shared<const Weights>(std::move(weights))),
      weighted_(weighted),
      mayEmpty_(mayEmpty),
      kept_(weights_->size()) {
  std::iota(kept_.begin(), kept_.end(), 0);
  restart();
}

Elements Ddmin::elementsIn(Partition partition) const {
  return {std::lower_bound(kept_.begin(), kept_.end(), partition.first),
          std::lower_bound(kept_.begin(), kept_.end(), partition.second)};
}

Elements Ddmin::elementsOutside(Partition partition) const {
  Elements outside = kept_;
  std::erase_if(outside,
                [&](uint32_t element) { return element >= partition.first && element < partition.second; });
  return outside;
}

void Ddmin::restart() {
  partitions_ = {{0, weights_->size()}};
  refine();
}

/// The first element of the second half.
uint32_t Ddmin::cutOf(const Elements& elements) const {
  if (!weighted_) return elements[elements.size() / 2];
  uint64_t total = 0;
  for (const uint32_t element : elements) total += (*weights_)[element];
  // Among equally good cuts the middle one wins, so that weightless lists are halved too.
  std::pair<uint64_t, size_t> closest{UINT64_MAX, 0};
  const auto distance = [](uint64_t a, uint64_t b) { return std::max(a, b) - std::min(a, b); };
  uint32_t cut = 0;
  uint64_t left = 0;
  for (size_t i = 1; i < elements.size(); ++i) {
    left += (*weights_)[elements[i - 1]];
    const std::pair<uint64_t, size_t> gap{distance(2 * left, total), distance(2 * i, elements.size())};
    if (gap < closest) {
      closest = gap;
      cut = elements[i];
    }
  }
  return cut;
}

void Ddmin::refine() {
  std::vector<Partition> halves;
  bool anyCut = false;
  for (const Partition& partition : partitions_) {
    const Elements elements = elementsIn(partition);
    if (elements.size() > 1) {
      const uint32_t cut = cutOf(elements);
      halves.emplace_back(partition.first, cut);
      halves.emplace_back(cut, partition.second);
      anyCut = true;
    } else if (!weighted_) {
      halves.push_back(partition);
    }
  }
  partitions_ = std::move(halves);
  cursor_ = 0;
  // ddmin has by now tried every single deletion, unless one element is all that is left.
  phase_ = anyCut ? Phase::Partitions : weighted_ || kept_.size() == 1 ? Phase::Sweep : Phase::Done;
}

std::optional<Elements> Ddmin::next() {
  while (phase_ != Phase::Done) {
    if (phase_ == Phase::Sweep) {
      if (cursor_ == kept_.size() || (kept_.size() == 1 && !mayEmpty_)) break;
      return Elements{kept_[cursor_]};
    }
    if (cursor_ < partitions_.size()) {
      const Partition partition = partitions_[cursor_];
      Elements deleted = phase_ == Phase::Partitions ? elementsOutside(partition) : elementsIn(partition);
      if (!deleted.empty() && deleted.size() < kept_.size()) return deleted;
      ++cursor_;
    } else if (phase_ == Phase::Partitions) {
      phase_ = Phase::Complements;
      cursor_ = 0;
    } else {
      refine();
    }
  }
  return std::nullopt;
}

void Ddmin::report(bool interesting) {
  if (!interesting) {
    ++cursor_;
  } else if (phase_ == Phase::Partitions) {
    kept_ = elementsIn(partitions_[cursor_]);
    restart();
  } else if (phase_ == Phase::Complements) {
    kept_ = elementsOutside(partitions_[cursor_]);
    partitions_.erase(partitions_.begin() + cursor_);
    cursor_ = 0;
  } else {
    kept_.erase(kept_.begin() + cursor_);
    cursor_ = 0;
  }
}

}  // namespace whittle::inline minimize

#include "search/risk.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace whittle::inline search {
namespace {

constexpr size_t kMostBlocks = 256;

double sparedBy(double stake) { return 1 - std::min(stake, model::kSurestClue); }

}  // namespace

double Risk::spared() const {
  double chance = std::exp(-unmet);
  for (const auto& [clue, stake] : clues) chance *= sparedBy(stake);
  return chance;
}

RiskMap::RiskMap(const Suspicion& suspicion)
    : unmetDensity_(suspicion.density()),
      blockSize_(1 + suspicion.tokens() / kMostBlocks),
      sums_(suspicion.clues().size()) {
  Adjacency::Pairs pairs;
  for (uint32_t clue = 0; clue < suspicion.clues().size(); ++clue) {
    for (const Suspicion::Segment& segment : suspicion.clues()[clue]) {
      for (uint32_t first = segment.first; first < segment.last && segment.mass > 0;
           first = pieces_.back().last) {
        pairs.emplace_back(first / blockSize_, pieces_.size());
        pieces_.push_back({first, std::min(segment.last, (first / blockSize_ + 1) * blockSize_), clue,
                           segment.mass / (segment.last - segment.first)});
      }
    }
  }
  byBlock_ = Adjacency(kMostBlocks + 1, pairs);
}

Risk RiskMap::of(std::span<const Exposed> cuts) const {
  Risk risk;
  for (const Exposed& cut : cuts) {
    risk.unmet += cut.share * (cut.last - cut.first) * unmetDensity_;
    for (uint32_t block = cut.first / blockSize_; block * blockSize_ < cut.last && cut.share > 0; ++block) {
      for (const uint32_t index : byBlock_[block]) {
        const Piece& piece = pieces_[index];
        if (piece.last <= cut.first || piece.first >= cut.last) continue;
        if (sums_[piece.clue] == 0) risk.clues.emplace_back(piece.clue, 0);
        sums_[piece.clue] +=
            cut.share * piece.density * (std::min(piece.last, cut.last) - std::max(piece.first, cut.first));
      }
    }
  }
  for (auto& [clue, stake] : risk.clues) stake = std::exchange(sums_[clue], 0);
  return risk;
}

double JointRisk::add(const Risk& risk) {
  double chance = std::exp(-risk.unmet);
  for (const auto& [clue, stake] : risk.clues) {
    chance *= sparedBy(clues_[clue] + stake) / sparedBy(clues_[clue]);
    clues_[clue] += stake;
  }
  return chance;
}

}  // namespace whittle::inline search

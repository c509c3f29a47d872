#include "minimize/probdd.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace whittle::inline minimize {

ProbDd::ProbDd(Weights weights, const MinimizerOptions& options, bool mayEmpty)
    : random_(options.seed),
      shuffles_(options.seed != 0),
      mayEmpty_(mayEmpty),
      needed_(weights.size(), options.initialProbability),
      kept_(weights.size()) {
  // An element of no weight would never join a prefix.
  for (uint64_t& weight : weights) weight = std::max<uint64_t>(weight, 1);
  weights_ = std::make_shared<const Weights>(std::move(weights));
  std::iota(kept_.begin(), kept_.end(), 0);
}

Elements ProbDd::bestPrefix() {
  struct Ranked {
    double value;
    uint64_t lot;
    uint32_t element;
  };
  std::vector<Ranked> open;
  for (const uint32_t element : kept_) {
    if (needed_[element] >= 1) continue;
    const auto weight = static_cast<double>((*weights_)[element]);
    const double value =
        informed_ ? weight / -std::log1p(-needed_[element]) : weight * (1 - needed_[element]);
    open.push_back({value, shuffles_ ? random_() : 0, element});
  }
  std::stable_sort(open.begin(), open.end(), [](const Ranked& a, const Ranked& b) {
    return a.value != b.value ? a.value > b.value : a.lot < b.lot;
  });

  // Logarithms, because the product underflows on long lists.
  constexpr double kRounding = 1e-12;
  double weight = 0;
  double logChance = 0;
  double best = -HUGE_VAL;
  size_t length = 0;
  for (size_t i = 0; i < open.size(); ++i) {
    weight += static_cast<double>((*weights_)[open[i].element]);
    logChance += std::log1p(-needed_[open[i].element]);
    const double gain = std::log(weight) + logChance;
    if (gain >= best - kRounding) {
      best = gain;
      length = i + 1;
    }
  }
  Elements prefix;
  for (size_t i = 0; i < length; ++i) prefix.push_back(open[i].element);
  std::sort(prefix.begin(), prefix.end());
  return prefix;
}

std::optional<Elements> ProbDd::next() {
  while (true) {
    offered_ = bestPrefix();
    if (offered_.empty()) return std::nullopt;
    if (mayEmpty_ || offered_.size() < kept_.size()) return offered_;
    report(false);
  }
}

void ProbDd::report(bool interesting) {
  if (interesting) {
    std::erase_if(kept_, [&](uint32_t element) {
      return std::binary_search(offered_.begin(), offered_.end(), element);
    });
    return;
  }
  double logChance = 0;
  for (const uint32_t element : offered_) logChance += std::log1p(-needed_[element]);
  const double failure = -std::expm1(logChance);
  // Only a test of its own makes an element certain; rounding must not.
  for (const uint32_t element : offered_) {
    needed_[element] = offered_.size() == 1 ? 1 : std::min(needed_[element] / failure, 1 - 1e-9);
  }
}

}  // namespace whittle::inline minimize

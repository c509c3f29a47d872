#pragma once

#include <utility>

#include "minimize/minimizer.h"

namespace whittle::inline minimize {

/// ddmin, and with `weighted` Wddmin: partitions are cut by weight, and a sweep ends the run.
class Ddmin final : public Minimizer {
 public:
  Ddmin(Weights weights, bool weighted, bool mayEmpty);

  std::unique_ptr<Minimizer> clone() const override { return std::make_unique<Ddmin>(*this); }
  std::optional<Elements> next() override;
  void report(bool interesting) override;
  const Elements& kept() const override { return kept_; }

 private:
  enum class Phase { Partitions, Complements, Sweep, Done };
  /// The kept elements from `first` up to, not including, `second`.
  using Partition = std::pair<uint32_t, uint32_t>;

  Elements elementsIn(Partition partition) const;
  Elements elementsOutside(Partition partition) const;
  void restart();
  void refine();
  uint32_t cutOf(const Elements& elements) const;

  std::shared_ptr<const Weights> weights_;
  bool weighted_;
  bool mayEmpty_;
  Elements kept_;
  std::vector<Partition> partitions_;
  Phase phase_ = Phase::Partitions;
  size_t cursor_ = 0;
};

}  // namespace whittle::inline minimize

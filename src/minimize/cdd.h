#pragma once

#include "minimize/minimizer.h"

namespace whittle::inline minimize {

/// Counter-based delta debugging (Zhang and others, ICSE 2025): ProbDD with one probability for all elements.
/// Each round tries once to delete each subset of one size, and the sizes fall to 1.
class Cdd final : public Minimizer {
 public:
  Cdd(size_t count, double initialProbability, bool mayEmpty);

  std::unique_ptr<Minimizer> clone() const override { return std::make_unique<Cdd>(*this); }
  std::optional<Elements> next() override;
  void report(bool interesting) override;
  const Elements& kept() const override { return kept_; }

 private:
  size_t subsetSize() const;
  size_t subsetEnd() const;

  double needed_;  // the probability p of this round
  bool mayEmpty_;
  Elements kept_;
  size_t subsetBegin_ = 0;  // in `kept_`
};

}  // namespace whittle::inline minimize

#pragma once

#include <random>

#include "minimize/minimizer.h"

namespace whittle {

/// WProbDD. With every weight 1 it is ProbDD.
class ProbDd final : public Minimizer {
 public:
  ProbDd(Weights weights, const MinimizerOptions& options, bool mayEmpty);

  std::unique_ptr<Minimizer> clone() const override { return std::make_unique<ProbDd>(*this); }
  std::optional<Elements> next() override;
  void report(bool interesting) override;
  const Elements& kept() const override { return kept_; }

 private:
  Elements bestPrefix();

  std::shared_ptr<const Weights> weights_;
  std::minstd_rand random_;  // small, since the search copies it
  bool shuffles_;
  bool mayEmpty_;
  std::vector<double> needed_;  // each element's probability p
  Elements kept_;
  Elements offered_;
};

}  // namespace whittle

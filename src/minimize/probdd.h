#pragma once

#include <random>

#include "minimize/minimizer.h"

namespace whittle::inline minimize {

/// WProbDD. With every weight 1 it is ProbDD.
class ProbDd final : public Minimizer {
 public:
  ProbDd(Weights weights, const MinimizerOptions& options, bool mayEmpty);

  /// Replaces the one initial probability. Elements then rank by weight for risk, `w / -log(1 - p)`, which
  /// is the paper's order where all `p` are equal, and finds the best prefix where they are far apart.
  void inform(std::vector<double> needed) {
    needed_ = std::move(needed);
    informed_ = true;
  }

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
  bool informed_ = false;
  std::vector<double> needed_;  // each element's probability p
  Elements kept_;
  Elements offered_;
};

}  // namespace whittle::inline minimize

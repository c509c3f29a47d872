#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

namespace whittle::inline minimize {

/// Positions in the list that a minimizer was given, in rising order.
using Elements = std::vector<uint32_t>;
using Weights = std::vector<uint64_t>;

/// A copyable step machine over a list of weights. It knows nothing of trees or tests.
/// It may offer one candidate twice: the caller caches outcomes, and counts distinct tests.
class Minimizer {
 public:
  virtual ~Minimizer() = default;

  virtual std::unique_ptr<Minimizer> clone() const = 0;
  /// The elements to delete from `kept()` for the next test, or nothing when done.
  virtual std::optional<Elements> next() = 0;
  /// The outcome of the candidate that `next()` gave last.
  virtual void report(bool interesting) = 0;
  virtual const Elements& kept() const = 0;
};

enum class MinimizerKind { Ddmin, Wddmin, ProbDd, WProbDd, Cdd };

struct MinimizerOptions {
  MinimizerKind kind = MinimizerKind::WProbDd;
  uint64_t seed = 0;                // breaks ties; 0 leaves them in list order
  double initialProbability = 0.1;  // between 0 and 1, both left out
};

/// With `mayEmpty` false the empty list is taken as not interesting, and never offered.
std::unique_ptr<Minimizer> makeMinimizer(const MinimizerOptions& options, Weights weights, bool mayEmpty);

/// Whether the minimizer goes by each element's probability of being needed.
constexpr bool isProbabilistic(MinimizerKind kind) {
  return kind == MinimizerKind::ProbDd || kind == MinimizerKind::WProbDd;
}

/// A probabilistic minimizer that is told those probabilities, each above 0 and below 1.
std::unique_ptr<Minimizer> makeInformedMinimizer(const MinimizerOptions& options, Weights weights,
                                                 std::vector<double> needed);

/// From `ddmin`, `wddmin`, `probdd`, `wprobdd` or `cdd`.
std::optional<MinimizerKind> minimizerNamed(std::string_view name);

}  // namespace whittle::inline minimize

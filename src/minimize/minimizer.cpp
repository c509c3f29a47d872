#include "minimize/minimizer.h"

#include <algorithm>

#include "base/error.h"
#include "minimize/cdd.h"
#include "minimize/ddmin.h"
#include "minimize/probdd.h"

namespace whittle::inline minimize {

std::unique_ptr<Minimizer> makeMinimizer(const MinimizerOptions& options, Weights weights, bool mayEmpty) {
  if (options.kind == MinimizerKind::Ddmin || options.kind == MinimizerKind::Wddmin) {
    return std::make_unique<Ddmin>(std::move(weights), options.kind == MinimizerKind::Wddmin, mayEmpty);
  }
  if (!(options.initialProbability > 0 && options.initialProbability < 1)) {
    throw InputError("the initial probability must lie between 0 and 1");
  }
  if (options.kind == MinimizerKind::Cdd) {
    return std::make_unique<Cdd>(weights.size(), options.initialProbability, mayEmpty);
  }
  if (options.kind == MinimizerKind::ProbDd) std::fill(weights.begin(), weights.end(), 1);
  return std::make_unique<ProbDd>(std::move(weights), options, mayEmpty);
}

std::unique_ptr<Minimizer> makeInformedMinimizer(const MinimizerOptions& options, Weights weights,
                                                 std::vector<double> needed) {
  if (options.kind == MinimizerKind::ProbDd) std::fill(weights.begin(), weights.end(), 1);
  auto minimizer = std::make_unique<ProbDd>(std::move(weights), options, true);
  minimizer->inform(std::move(needed));
  return minimizer;
}

std::optional<MinimizerKind> minimizerNamed(std::string_view name) {
  if (name == "ddmin") return MinimizerKind::Ddmin;
  if (name == "wddmin") return MinimizerKind::Wddmin;
  if (name == "probdd") return MinimizerKind::ProbDd;
  if (name == "wprobdd") return MinimizerKind::WProbDd;
  if (name == "cdd") return MinimizerKind::Cdd;
  return std::nullopt;
}

}  // namespace whittle::inline minimize

#pragma once

#include <array>

#include "search/model.h"

namespace whittle::inline search {

/// Corrects the chances of edits by how others of their size have lately done, whatever their kinds. In a
/// tightly knit file, say, every large edit fails, and that should not be learnt once for each kind.
class Calibration {
 public:
  explicit Calibration(bool learns) : learns_(learns) {}

  /// `share` is the part of the file that the edit would gain.
  double corrected(double chance, double share) const;
  /// `chance` is a corrected one.
  void learn(double chance, double share, bool passed);

 private:
  struct Tally {
    double passed = 0;
    double expected = 0;

    double ratio() const { return (passed + model::kPriorOfClass) / (expected + model::kPriorOfClass); }
  };

  bool learns_;
  std::array<Tally, std::size(model::kSizeClasses) + 1> tallies_;
};

}  // namespace whittle::inline search

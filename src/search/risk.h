#pragma once

#include "names/graph.h"
#include "search/suspicion.h"

namespace whittle::inline search {

/// What some cuts put at risk.
struct Risk {
  double unmet = 0;                                // the expected number of needed places without a clue
  std::vector<std::pair<uint32_t, double>> clues;  // those that they touch, each once

  /// The chance that no needed token is lost.
  double spared() const;
};

/// The clues by their places, to weigh many edits against one state of suspicion.
class RiskMap {
 public:
  explicit RiskMap(const Suspicion& suspicion);

  Risk of(std::span<const Exposed> cuts) const;

 private:
  struct Piece {
    uint32_t first;
    uint32_t last;
    uint32_t clue;
    double density;
  };

  double unmetDensity_;
  uint32_t blockSize_;
  std::vector<Piece> pieces_;
  Adjacency byBlock_;
  mutable std::vector<double> sums_;  // by clue; all 0 between calls
};

/// The risk of several edits together.
class JointRisk {
 public:
  explicit JointRisk(const Suspicion& suspicion) : clues_(suspicion.clues().size()) {}

  /// The chance that these risk are spared too, if those in the joint are.
  double add(const Risk& risk);

 private:
  std::vector<double> clues_;
};

}  // namespace whittle::inline search

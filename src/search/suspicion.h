#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "tree/tree.h"

namespace whittle {

/// Tokens [first, last) that an edit cuts, and how much of them is lost.
struct Exposed {
  uint32_t first = 0;
  uint32_t last = 0;
  double share = 1;
};

/// Where the tokens that the test needs may be. Each failure leaves a clue: the chance that a needed
/// token lies in what was cut, spread over those tokens. Later outcomes narrow it by Bayes' rule.
/// Needed tokens that no failure has met yet are spread evenly.
class Suspicion {
 public:
  /// What some cuts put at risk: of the even spread first, then of each clue.
  using Stakes = std::vector<double>;

  explicit Suspicion(size_t tokens) : tokens_(tokens) {}

  Stakes noStakes() const { return Stakes(1 + clues_.size()); }
  void addStakes(std::span<const Exposed> cuts, Stakes& stakes) const;
  /// Minus the logarithm of the chance that no needed token is lost.
  static double riskOf(const Stakes& stakes);
  /// For each token, the sum of the clues over the tokens before it.
  std::vector<float> cumulative() const;

  /// `cuts` are in order; `chance` is what the edit was given, with its validity.
  void failed(std::span<const Exposed> cuts, double chance);
  void succeeded(std::span<const Exposed> cuts);
  /// Follows the tokens into another tree.
  void move(const Tree& from, const Tree& to);

 private:
  struct Segment {
    uint32_t first;
    uint32_t last;
    double mass;
  };
  using Clue = std::vector<Segment>;

  static double massOf(const Clue& clue);
  static double stakeOf(const Clue& clue, std::span<const Exposed> cuts);
  /// Multiplies the mass inside the cuts by one factor, and that outside by the other.
  static void scale(Clue& clue, std::span<const Exposed> cuts, double inside, double outside);
  void adaptUnmet(double gradient);

  size_t tokens_;
  double unmet_ = 2;  // the expected number of needed places without a clue
  std::vector<Clue> clues_;
};

}  // namespace whittle

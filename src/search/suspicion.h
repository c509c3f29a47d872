#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "search/model.h"
#include "tree/tree.h"

namespace whittle::inline search {

/// Tokens [first, last) that an edit cuts, and how much of them is lost.
struct Exposed {
  uint32_t first = 0;
  uint32_t last = 0;
  double share = 1;
};

/// The index that a token of `from` has in `to`, or that of the next one which is left.
uint32_t placeIn(const Tree& to, const Tree& from, uint32_t token);

/// Where the tokens that the test needs may be. Each failure leaves a clue: the chance that a needed
/// token lies in what was cut, spread over those tokens. Later outcomes narrow it by Bayes' rule.
/// Needed tokens that no failure has met yet are spread evenly.
class Suspicion {
 public:
  struct Segment {
    uint32_t first;
    uint32_t last;
    double mass;
  };
  using Clue = std::vector<Segment>;

  explicit Suspicion(size_t tokens) : tokens_(tokens) {}

  const std::vector<Clue>& clues() const { return clues_; }
  size_t tokens() const { return tokens_; }
  /// Of needed places without a clue, for each token.
  double density() const { return unmet_ / static_cast<double>(std::max<size_t>(1, tokens_)); }
  /// For each token, the sum of the clues over the tokens before it.
  std::vector<float> cumulative() const;

  /// The chance that these cuts, which are in order, lose no needed token.
  double sparedBy(std::span<const Exposed> cuts) const;
  /// `cuts` are in order; `validity` is the chance that the edit left a valid file.
  void failed(std::span<const Exposed> cuts, double validity);
  void succeeded(std::span<const Exposed> cuts);
  /// Follows the tokens into another tree.
  void follow(const Tree& from, const Tree& to);

 private:
  static double massOf(const Clue& clue);
  static double stakeOf(const Clue& clue, std::span<const Exposed> cuts);
  /// Multiplies the mass inside the cuts by one factor, and that outside by the other.
  static void scale(Clue& clue, std::span<const Exposed> cuts, double inside, double outside);
  double unmetIn(std::span<const Exposed> cuts) const;
  /// By clue.
  std::vector<double> stakesOf(std::span<const Exposed> cuts) const;
  void adaptUnmet(double gradient);

  size_t tokens_;
  double unmet_ = model::kFirstNeeds;  // the expected number of needed places without a clue
  std::vector<Clue> clues_;
};

}  // namespace whittle::inline search

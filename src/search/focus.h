#pragma once

#include "search/suspicion.h"

namespace whittle::inline search {

/// Where the bug itself is, if it has one place. Suspicion also finds what only leads there, such as the
/// calls on the way, but the bug is what all failed candidates have lost. The chances of all tokens add up
/// to 1.
class Focus {
 public:
  explicit Focus(size_t tokens);

  /// The chance that it is in tokens [first, last).
  double in(uint32_t first, uint32_t last) const;
  /// The chance that it is not lost with these cuts.
  double leftBy(std::span<const Exposed> cuts) const;
  /// For each token, the chance that it is before that.
  std::vector<float> cumulative() const;

  /// `cuts` are in order; `validity` is the chance that the edit left a valid file.
  void failed(std::span<const Exposed> cuts, double validity);
  void succeeded(std::span<const Exposed> cuts);
  /// Follows the tokens into another tree.
  void follow(const Tree& from, const Tree& to);

 private:
  /// Between two points, all tokens have the same chance.
  struct Point {
    uint32_t token;
    double before;
  };

  double learntBefore(uint32_t token) const;
  /// Multiplies the chances inside the cuts by one factor, and those outside by the other.
  void scale(std::span<const Exposed> cuts, double inside, double outside);
  void setPoints(std::vector<Point> points);

  std::vector<Point> points_;  // from token 0 to the end
};

}  // namespace whittle::inline search

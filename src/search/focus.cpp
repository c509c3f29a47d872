#include "search/focus.h"

#include <algorithm>

namespace whittle::inline search {

Focus::Focus(size_t tokens) : points_{{0, 0}, {std::max<uint32_t>(1, tokens), 1}} {}

double Focus::learntBefore(uint32_t token) const {
  const auto next = std::ranges::upper_bound(points_, token, {}, &Point::token);
  if (next == points_.end()) return 1;
  const Point& point = *std::prev(next);
  return point.before + (next->before - point.before) * (token - point.token) / (next->token - point.token);
}

double Focus::in(uint32_t first, uint32_t last) const {
  return std::lerp(learntBefore(last) - learntBefore(first),
                   static_cast<double>(last - first) / points_.back().token, model::kUnfocused);
}

double Focus::leftBy(std::span<const Exposed> cuts) const {
  double lost = 0;
  for (const Exposed& cut : cuts) lost += cut.share * in(cut.first, cut.last);
  return std::max(0.0, 1 - lost);
}

std::vector<float> Focus::cumulative() const {
  std::vector<float> sums(points_.back().token + 1);
  for (uint32_t token = 0; token < sums.size(); ++token) sums[token] = static_cast<float>(in(0, token));
  return sums;
}

void Focus::setPoints(std::vector<Point> points) {
  const Point end = points.back();
  if (end.token == 0 || end.before <= 0) {
    *this = Focus(end.token);
    return;
  }
  const size_t stride = points.size() / model::kMostFocusPoints + 1;
  points_ = {{0, 0}};
  for (size_t i = 0; i < points.size(); i += stride) {
    if (points[i].token > points_.back().token && points[i].token < end.token)
      points_.push_back({points[i].token, points[i].before / end.before});
  }
  points_.push_back({end.token, 1});
}

void Focus::scale(std::span<const Exposed> cuts, double inside, double outside) {
  std::vector<Point> scaled{{0, 0}};
  auto cut = cuts.begin();
  for (size_t i = 1; i < points_.size(); ++i) {
    const double density =
        (points_[i].before - points_[i - 1].before) / (points_[i].token - points_[i - 1].token);
    while (scaled.back().token < points_[i].token) {
      const Point at = scaled.back();
      while (cut != cuts.end() && cut->last <= at.token) ++cut;
      const bool isCut = cut != cuts.end() && cut->first <= at.token;
      const uint32_t end =
          cut == cuts.end() ? points_[i].token : std::min(points_[i].token, isCut ? cut->last : cut->first);
      const double factor = isCut ? std::lerp(outside, inside, cut->share) : outside;
      scaled.push_back({end, at.before + density * (end - at.token) * factor});
    }
  }
  setPoints(std::move(scaled));
}

void Focus::failed(std::span<const Exposed> cuts, double validity) {
  scale(cuts, 1, 1 - validity * model::kBugAlone);
}

void Focus::succeeded(std::span<const Exposed> cuts) { scale(cuts, 0, 1); }

void Focus::follow(const Tree& from, const Tree& to) {
  std::vector<Point> moved{{0, 0}};
  for (size_t i = 1; i < points_.size(); ++i) {
    const uint32_t token = placeIn(to, from, points_[i].token);
    if (token > moved.back().token)
      moved.push_back({token, moved.back().before + points_[i].before - points_[i - 1].before});
  }
  setPoints(std::move(moved));
}

}  // namespace whittle::inline search

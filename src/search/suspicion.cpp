#include "search/suspicion.h"

#include <algorithm>
#include <cmath>
#include <map>

namespace whittle::inline search {

uint32_t placeIn(const Tree& to, const Tree& from, uint32_t token) {
  if (token >= from.tokens.size()) return to.tokens.size();
  const auto before = [&](const Token& other) { return other.origin < from.tokens[token].origin; };
  return std::partition_point(to.tokens.begin(), to.tokens.end(), before) - to.tokens.begin();
}

double Suspicion::massOf(const Clue& clue) {
  double mass = 0;
  for (const Segment& segment : clue) mass += segment.mass;
  return mass;
}

double Suspicion::stakeOf(const Clue& clue, std::span<const Exposed> cuts) {
  double stake = 0;
  auto segment = clue.begin();
  for (const Exposed& cut : cuts) {
    if (cut.last <= clue.front().first) continue;
    segment = std::partition_point(segment, clue.end(),
                                   [&](const Segment& other) { return other.last <= cut.first; });
    if (segment == clue.end()) break;
    for (auto at = segment; at != clue.end() && at->first < cut.last; ++at) {
      stake += cut.share * at->mass * (std::min(at->last, cut.last) - std::max(at->first, cut.first)) /
               (at->last - at->first);
    }
  }
  return stake;
}

double Suspicion::unmetIn(std::span<const Exposed> cuts) const {
  double tokens = 0;
  for (const Exposed& cut : cuts) tokens += cut.share * (cut.last - cut.first);
  return tokens * density();
}

std::vector<double> Suspicion::stakesOf(std::span<const Exposed> cuts) const {
  std::vector<double> risk(clues_.size());
  for (size_t i = 0; i < clues_.size(); ++i)
    risk[i] = clues_[i].empty() ? 0 : std::min(stakeOf(clues_[i], cuts), model::kSurestClue);
  return risk;
}

double Suspicion::sparedBy(std::span<const Exposed> cuts) const {
  double chance = std::exp(-unmetIn(cuts));
  for (const double stake : stakesOf(cuts)) chance *= 1 - stake;
  return chance;
}

std::vector<float> Suspicion::cumulative() const {
  std::map<uint32_t, double> change;  // of the density, by token
  for (const Clue& clue : clues_) {
    for (const Segment& segment : clue) {
      change[segment.first] += segment.mass / (segment.last - segment.first);
      change[segment.last] -= segment.mass / (segment.last - segment.first);
    }
  }
  std::vector<float> sums(tokens_ + 1);
  double density = 0;
  double sum = 0;
  auto next = change.begin();
  for (size_t i = 0; i < tokens_; ++i) {
    if (next != change.end() && next->first == i) density += (next++)->second;
    sum += density;
    sums[i + 1] = static_cast<float>(sum);
  }
  return sums;
}

void Suspicion::scale(Clue& clue, std::span<const Exposed> cuts, double inside, double outside) {
  Clue scaled;
  auto cut = cuts.begin();
  for (const Segment& segment : clue) {
    const double density = segment.mass / (segment.last - segment.first);
    for (uint32_t at = segment.first; at < segment.last;) {
      while (cut != cuts.end() && cut->last <= at) ++cut;
      const bool isCut = cut != cuts.end() && cut->first <= at;
      const uint32_t end =
          cut == cuts.end() ? segment.last : std::min(segment.last, isCut ? cut->last : cut->first);
      const double factor = isCut ? cut->share * inside + (1 - cut->share) * outside : outside;
      if (factor > 0) scaled.push_back({at, end, density * (end - at) * factor});
      at = end;
    }
  }
  if (const double mass = massOf(scaled); mass > model::kSurestClue) {
    for (Segment& segment : scaled) segment.mass *= model::kSurestClue / mass;
  }
  clue = std::move(scaled);
}

// A step up the gradient of the outcome's likelihood.
void Suspicion::adaptUnmet(double gradient) {
  constexpr double kFewest = 0.5;
  unmet_ = std::clamp(unmet_ * std::exp(model::kNeedsStep * gradient), kFewest,
                      kFewest + static_cast<double>(tokens_) / 2);
}

void Suspicion::failed(std::span<const Exposed> cuts, double validity) {
  const std::vector<double> risk = stakesOf(cuts);
  const double unmet = unmetIn(cuts);
  double chance = std::min(validity, model::kAlmostSure) * std::exp(-unmet);
  for (const double stake : risk) chance *= 1 - stake;
  const double failure = 1 - chance;
  for (size_t i = 0; i < clues_.size(); ++i) {
    if (risk[i] > 0) scale(clues_[i], cuts, 1 / failure, std::max(0.0, 1 - chance / (1 - risk[i])) / failure);
  }
  // The chance that an unmet token was lost and nothing else explains the failure.
  const double fresh = std::min(model::kSurestClue, chance * std::expm1(unmet) / failure);
  if (chance > 0 && fresh >= model::kFaintestClue) {
    Clue& clue = clues_.emplace_back();
    for (const Exposed& cut : cuts) {
      if (cut.share > 0) clue.push_back({cut.first, cut.last, fresh * unmetIn({&cut, 1}) / unmet});
    }
  }
  if (clues_.size() > model::kMostClues) {
    clues_.erase(std::min_element(clues_.begin(), clues_.end(),
                                  [](const Clue& a, const Clue& b) { return massOf(a) < massOf(b); }));
  }
  adaptUnmet(unmet * chance / failure);
}

void Suspicion::succeeded(std::span<const Exposed> cuts) {
  const std::vector<double> risk = stakesOf(cuts);
  for (size_t i = 0; i < clues_.size(); ++i) {
    if (risk[i] > 0) scale(clues_[i], cuts, 0, 1 / (1 - risk[i]));
  }
  adaptUnmet(-unmetIn(cuts));
}

void Suspicion::follow(const Tree& from, const Tree& to) {
  for (Clue& clue : clues_) {
    for (Segment& segment : clue)
      segment = {placeIn(to, from, segment.first), placeIn(to, from, segment.last), segment.mass};
    std::erase_if(clue, [](const Segment& segment) { return segment.first >= segment.last; });
  }
  std::erase_if(clues_, [](const Clue& clue) { return massOf(clue) < model::kFaintestClue; });
  tokens_ = to.tokens.size();
}

}  // namespace whittle::inline search

#include "search/grouping.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <queue>

#include "base/digest.h"
#include "passes/parts.h"

namespace whittle {
namespace {

constexpr double kLikelyResult = 0.03;  // as a share of the file: gains count by how near they come to it
constexpr double kFixedShare = 0.15;    // the fixed cost of a test is that of this share of the file,
constexpr double kFixedWorth = 1000;    // and of this many tokens
constexpr double kLeastChanceInGroup = 0.2;

/// Expected gain over cost. A test costs a fixed part, and a part that grows with the candidate.
double scoreOf(const Agenda& agenda, double chance, double gain) {
  const double left = std::max(0.0, 1 - gain / agenda.worth);
  const double fixed = kFixedShare + kFixedWorth / agenda.worth;
  return chance * std::log((1 + kLikelyResult) / (left + kLikelyResult)) / (fixed + left);
}

/// The score of a lone move. A token may be needed only by its neighbours, so that a larger edit frees it
/// after all; once tests are cheap, that is worth a try before the polish.
double rankOf(const Agenda& agenda, const Group& alone, double validity) {
  constexpr double kFreed = 0.04;
  const double left = 1 - alone.gain / agenda.worth;  // the bug itself must be in it
  const double freed = agenda.worth < kFixedWorth ? validity * kFreed * left : 0;
  return scoreOf(agenda, std::max(alone.chance, freed), alone.gain);
}

/// The expected gain by which a move is worth a test at all. Extremes are mostly the model's error.
double promiseOf(const Group& alone, double validity) {
  constexpr double kLeastSpared = 0.1;
  constexpr double kLeastGain = 0.3;
  constexpr double kMostGain = 4;
  return std::max(alone.chance, validity * kLeastSpared) * std::clamp(alone.gain, kLeastGain, kMostGain);
}

double riskOf(const Move& move, const Suspicion& suspicion) {
  Suspicion::Stakes stakes = suspicion.noStakes();
  suspicion.addStakes(move.cuts, stakes);
  return Suspicion::riskOf(stakes);
}

std::vector<uint32_t> distinct(std::vector<uint32_t> values) {
  std::sort(values.begin(), values.end());
  values.erase(std::unique(values.begin(), values.end()), values.end());
  return values;
}

struct Ranked {
  double gainForRisk;
  Member member;

  bool operator<(const Ranked& other) const {
    return gainForRisk != other.gainForRisk ? gainForRisk < other.gainForRisk
                                            : member.move > other.member.move;
  }
};

class Grower {
 public:
  Grower(const Agenda& agenda, const Experience& experience, const Suspicion& suspicion,
         std::vector<Ranked> ranked)
      : agenda_(agenda),
        experience_(experience),
        suspicion_(suspicion),
        ranked_({}, std::move(ranked)),
        stakes_(suspicion.noStakes()) {}

  /// Adds moves to the seed in the order of rank, and returns the best prefix.
  Group grow(const Member* seed, size_t mostMembers) {
    if (seed) add(*seed);
    while (!ranked_.empty() && group_.members.size() < mostMembers) {
      const Member member = ranked_.top().member;
      ranked_.pop();
      if (!fits(*member.move)) continue;
      add(member);
      if (scoreOf(agenda_, group_.chance, group_.gain) < bestScore_ / 3) break;
    }
    best_.members.assign(group_.members.begin(), group_.members.begin() + bestCount_);
    return best_;
  }

 private:
  /// The tokens that no other move of the group may touch.
  std::vector<std::pair<uint32_t, uint32_t>> claimsOf(const Move& move) const {
    const std::vector<Node>& nodes = agenda_.tree->nodes;
    const Edit& edit = move.proposal.edit;
    std::vector<std::pair<uint32_t, uint32_t>> claims;
    for (const NodeIndex node : edit.deletions) claims.emplace_back(nodes[node].first, nodes[node].last);
    for (const Hoist& hoist : edit.hoists)
      claims.emplace_back(nodes[hoist.node].first, nodes[hoist.node].last);
    for (const Rewrite& rewrite : edit.rewrites) claims.emplace_back(rewrite.first, rewrite.last);
    return claims;
  }

  bool fits(const Move& move) {
    for (const auto& [first, last] : claimsOf(move)) {
      const auto after = claimed_.lower_bound(last);
      if (after != claimed_.begin() && std::prev(after)->second > first) return false;
    }
    const std::vector<NodeIndex>& deletions = move.proposal.edit.deletions;
    if (deletions.empty()) return true;
    const NodeIndex list = agenda_.tree->nodes[deletions[0]].parent;
    return agenda_.tree->nodes[list].kind != NodeKind::Plus || !deleted_.contains(list) ||
           deleted_[list].first + deletions.size() < deleted_[list].second;
  }

  void add(Member member) {
    const Move& move = *member.move;
    member.alikeBefore = alike_[mix(move.kinds[1], static_cast<uint64_t>(member.effect))]++;
    for (const auto& [first, last] : claimsOf(move)) claimed_[first] = std::max(claimed_[first], last);
    for (const NodeIndex node : move.proposal.edit.deletions) {
      const NodeIndex list = agenda_.tree->nodes[node].parent;
      if (agenda_.tree->nodes[list].kind != NodeKind::Plus) continue;
      if (deleted_[list].first++ == 0) deleted_[list].second = agenda_.tree->childrenOf(list).size();
    }
    suspicion_.addStakes(move.cuts, stakes_);
    validity_ *= experience_.validityOf(member);
    group_.members.push_back(member);
    group_.gain += move.gain;
    group_.chance = validity_ * std::exp(-Suspicion::riskOf(stakes_));
    if (const double score = scoreOf(agenda_, group_.chance, group_.gain); score > bestScore_) {
      bestScore_ = score;
      bestCount_ = group_.members.size();
      best_ = {{}, group_.chance, group_.gain};
    }
    const auto addsName = [](const Rewrite& rewrite) { return hasName(rewrite.pieces); };
    if (std::none_of(move.proposal.edit.rewrites.begin(), move.proposal.edit.rewrites.end(), addsName))
      release(move);
  }

  /// Ranks anew the moves whose definitions the group has left unused.
  void release(const Move& move) {
    const Names& names = agenda_.names;
    std::vector<EntityIndex> touched;
    for (const Exposed& cut : move.cuts) {
      for (uint32_t token = cut.first; token < cut.last; ++token) {
        const EntityIndex entity = names.entityAt[token];
        if (entity == kNoEntity || names.bindsAt[token] || agenda_.waiting[entity].empty()) continue;
        ++cutUses_[entity];
        touched.push_back(entity);
      }
    }
    const auto met = [&](const Move::Need& need) {
      const auto cut = cutUses_.find(need.entity);
      return cut != cutUses_.end() && names.entities[need.entity].uses.size() - cut->second == need.uses;
    };
    std::vector<uint32_t> waiting;
    for (const EntityIndex entity : distinct(std::move(touched)))
      waiting.insert(waiting.end(), agenda_.waiting[entity].begin(), agenda_.waiting[entity].end());
    for (const uint32_t index : distinct(std::move(waiting))) {
      const Move& freed = agenda_.moves[index];
      if (!std::all_of(freed.needs.begin(), freed.needs.end(), met)) continue;
      const Member member{&freed, NameEffect::None};
      const double validity = experience_.validityOf(member);
      if (validity > 0) ranked_.push({freed.gain / (riskOf(freed, suspicion_) - std::log(validity)), member});
    }
  }

  const Agenda& agenda_;
  const Experience& experience_;
  const Suspicion& suspicion_;
  std::priority_queue<Ranked> ranked_;
  Suspicion::Stakes stakes_;
  double validity_ = 1;
  Group group_;
  std::map<uint32_t, uint32_t> claimed_;
  std::map<NodeIndex, std::pair<size_t, size_t>> deleted_;  // of each `+` list: how many go, of how many
  std::unordered_map<EntityIndex, uint32_t> cutUses_;
  std::unordered_map<uint64_t, uint32_t> alike_;
  Group best_;
  double bestScore_ = 0;
  size_t bestCount_ = 0;
};

Group loneGroup(const Move& move, double validity, const Suspicion& suspicion) {
  return {{{&move, move.effect}}, validity * std::exp(-riskOf(move, suspicion)), move.gain};
}

}  // namespace

Group groupOf(const Move& move, const Experience& experience, const Suspicion& suspicion) {
  return loneGroup(move, experience.validityOf({&move, move.effect}), suspicion);
}

Group bestGroup(const Agenda& agenda, const Experience& experience, const Suspicion& suspicion,
                const GroupingLimits& limits) {
  const auto score = [&](const Group& group) { return scoreOf(agenda, group.chance, group.gain); };
  Group single;
  double singleRank = 0;
  std::vector<Ranked> ranked;
  for (const Move& move : agenda.moves) {
    const double validity = experience.validityOf({&move, move.effect});
    Group alone = loneGroup(move, validity, suspicion);
    if (alone.chance > kLeastChanceInGroup)
      ranked.push_back({move.gain / -std::log(alone.chance), alone.members[0]});
    const double rank = rankOf(agenda, alone, validity);
    if (rank > singleRank && promiseOf(alone, validity) > limits.leastExpected) {
      single = std::move(alone);
      singleRank = rank;
    }
  }
  if (single.members.empty() || limits.mostMembers == 1 || singleRank > score(single)) return single;
  const Group seeded =
      Grower(agenda, experience, suspicion, ranked).grow(single.members.data(), limits.mostMembers);
  const Group unseeded =
      Grower(agenda, experience, suspicion, std::move(ranked)).grow(nullptr, limits.mostMembers);
  return score(unseeded) > score(seeded) ? unseeded : seeded;
}

}  // namespace whittle

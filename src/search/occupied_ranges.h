#pragma once

#include <map>

#include "search/candidate.h"

namespace whittle::inline search {

/// The parts of a tree that some proposals have taken, and no other may touch.
class OccupiedRanges {
 public:
  explicit OccupiedRanges(const Analysis& analysis) : analysis_(&analysis) {}

  bool allow(const RatedProposal& member) const;
  void add(const RatedProposal& member);
  bool allow(const Candidate& candidate) const;
  void add(const Candidate& candidate);

 private:
  struct Count {
    size_t deleted = 0;
    size_t elements = 0;
  };

  void add(uint32_t first, uint32_t last);
  /// Whether `test` holds for each range of tokens that the proposal occupied.
  bool forEachRange(const RatedProposal& member, const auto& test) const;

  const Analysis* analysis_;
  std::map<uint32_t, uint32_t> ranges_;  // apart from each other
  std::map<NodeIndex, Count> plusLists_;
};

}  // namespace whittle::inline search

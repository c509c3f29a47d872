#pragma once

#include <vector>

#include "search/experience.h"

namespace whittle {

/// Moves that make one test.
struct Group {
  std::vector<Member> members;
  double chance = 0;
  double gain = 0;
};

struct GroupingLimits {
  double leastExpected;  // a move with a lower expected gain starts no group
  size_t mostMembers;
};

/// The group with the best expected gain for its cost; empty if no move is worth a test.
/// This is WProbDD over all moves at once: rank by weight for risk, and take the best prefix.
/// A move that would leave a name dangling joins once the group has taken the name's uses.
Group bestGroup(const Agenda& agenda, const Experience& experience, const Suspicion& suspicion,
                const GroupingLimits& limits);

/// The move alone, with its chance.
Group groupOf(const Move& move, const Experience& experience, const Suspicion& suspicion);

}  // namespace whittle

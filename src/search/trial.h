#pragma once

#include "search/experience.h"
#include "search/strategy.h"

namespace whittle {

/// Moves that make one test.
struct Trial {
  std::vector<Member> members;
  double chance = 0;
  double validity = 0;
  double spared = 0;
  double gain = 0;
  Edit edit;                  // with all that the moves free
  std::vector<Exposed> cuts;  // in order
  Size size;                  // of the file after it
};

/// The tests of one round, which leave each other alone. Never changed.
struct Plan {
  /// Sets the trial's edit, cuts and size from its members.
  void complete(Trial& trial) const;
  /// Sets its size from its edit.
  void measure(Trial& trial) const;
  Candidate candidateOf(const Trial& trial) const;

  std::shared_ptr<const Agenda> agenda;
  std::vector<bool> roots;             // by statement
  std::vector<bool> rootsAndSuspects;  // likewise
  bool frees = true;
  std::vector<Trial> trials;  // the best first
  bool isOneList = false;     // the trials are single moves, for a minimizer to choose among
};

}  // namespace whittle

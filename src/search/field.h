#pragma once

#include "search/trial.h"

namespace whittle {

/// The moves that a test is chosen from, and what suspicion says of the statements that they free.
struct Field {
  /// Of all the agenda's moves.
  Field(std::shared_ptr<const Agenda> agenda, const Suspicion& suspicion, const StrategyOptions& options);

  bool isWhole() const { return moves.size() == agenda->moves.size(); }

  std::shared_ptr<const Agenda> agenda;
  std::vector<const Move*> moves;  // in the agenda's order
  Anchors anchors;
  std::vector<double> freedRisk;  // by statement: the needed places that are expected in it and all it frees
};

}  // namespace whittle

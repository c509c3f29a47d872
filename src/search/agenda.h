#pragma once

#include <array>
#include <vector>

#include "passes/passes.h"
#include "search/strategy_options.h"
#include "search/suspicion.h"

namespace whittle {

/// What an edit does to the names whose definitions it cuts.
enum class NameEffect : uint8_t {
  None,        // cuts no definition that is still in use
  Redeclared,  // another definition stays
  EntryPoint,
  Dangling,
};

/// A proposal with all that can be known of it before a test.
struct Move {
  /// The entity has uses that this edit leaves, unless only `uses` are left in all.
  struct Need {
    EntityIndex entity;
    uint32_t uses;
  };

  Proposal proposal;
  const Pass* pass = nullptr;
  std::vector<Exposed> cuts;
  double gain = 0;
  NameEffect effect = NameEffect::None;
  std::vector<Need> needs;
  std::array<uint64_t, 2> kinds{};  // for learning: by pass and variant, then by rule too
  uint64_t key = 0;                 // the same edit in a later tree has the same key
  uint64_t surroundings = 0;        // changes when something near it, or a name in it, does
};

/// All moves on one tree that matter at one grain. Never changed, so copies of a strategy share it.
struct Agenda {
  Agenda(TreePtr tree, const Suspicion& suspicion, uint32_t grain, const StrategyOptions& options);

  TreePtr tree;
  Outline outline;
  Names names;
  std::vector<Move> moves;
  std::vector<std::vector<uint32_t>> waiting;  // by entity: the moves that need it unused
  double worth = 0;                            // of the whole file, in the units of `gain`
};

}  // namespace whittle

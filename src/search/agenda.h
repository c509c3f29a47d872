#pragma once

#include <array>

#include "names/retention.h"
#include "passes/passes.h"
#include "search/model.h"
#include "search/suspicion.h"

namespace whittle {

/// A proposal with all that can be known of it before a test.
struct Move {
  Proposal proposal;
  const Pass* pass = nullptr;
  std::vector<Exposed> cuts;
  double ownGain = 0;                 // 0 if it makes progress only with what it frees
  double gain = 0;                    // with that
  std::vector<StatementIndex> freed;  // directly
  model::Effect effect = model::Effect::None;
  std::array<uint64_t, 2> kinds{};  // for learning: by pass and variant, then by subkind and rule too
  uint64_t key = 0;                 // the same edit in a later tree has the same key
  uint64_t surroundings = 0;        // changes when something near it, or a name in it, does
};

/// A tree with all that names tell of it. Its parts refer to each other, so it stays where it is made.
struct Survey {
  Survey(TreePtr tree, const StrategyOptions& options);
  Survey(const Survey&) = delete;
  Survey& operator=(const Survey&) = delete;

  TreePtr tree;
  Outline outline;
  Names names;
  References references;
  Retention retention;
};

/// All moves on one tree that matter at one grain. Never changed, so copies of a strategy share it.
struct Agenda {
  Agenda(std::shared_ptr<const Survey> survey, const Suspicion& suspicion, uint32_t grain,
         const StrategyOptions& options);

  const Tree& tree() const { return *survey->tree; }

  std::shared_ptr<const Survey> survey;
  std::vector<Move> moves;
  uint32_t grain;
  double worth = 0;  // of the whole file, in the units of `gain`
};

}  // namespace whittle

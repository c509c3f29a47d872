#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "names/names.h"
#include "tree/edit.h"
#include "tree/language.h"

namespace whittle {

struct Proposal {
  Edit edit;
  uint32_t variant = 0;   // which of its pass's kinds of edit this is
  double validity = 0.5;  // before any test: the chance that it leaves a valid file
  NodeIndex node = 0;     // where it applies; validity is learnt by this node's rule too
  double exposure = 1;    // how much of what it cuts is lost, rather than moved or respelt
  bool anyText = false;   // its outcome does not hang on which new text it chose
};

using Proposals = std::vector<Proposal>;

/// What a pass looks at.
struct Scope {
  const Tree& tree;
  const Outline& outline;
  const Names& names;
  const std::vector<NodeIndex>& nodes;  // those heavy enough to matter now
  const std::vector<float>& suspicion;  // of the tokens before each token
  uint32_t grain;                       // the least weight that matters now
  bool thorough;

  float suspicionOf(NodeIndex node) const {
    return suspicion[tree.nodes[node].last] - suspicion[tree.nodes[node].first];
  }
};

enum class Stage {
  Coarse,  // from the start
  Fine,    // once single tokens matter
};

struct Pass {
  std::string_view name;
  Stage stage;
  void (*propose)(const Scope& scope, Proposals& proposals);
};

std::span<const Pass> allPasses();

void proposeComments(const Scope& scope, Proposals& proposals);
void proposeLineMarkers(const Scope& scope, Proposals& proposals);
void proposeConditionals(const Scope& scope, Proposals& proposals);
void proposeMacros(const Scope& scope, Proposals& proposals);
void proposeUnused(const Scope& scope, Proposals& proposals);
void proposeDeletions(const Scope& scope, Proposals& proposals);
void proposeRuns(const Scope& scope, Proposals& proposals);
void proposeHoists(const Scope& scope, Proposals& proposals);
void proposeReplacements(const Scope& scope, Proposals& proposals);
void proposeTemplates(const Scope& scope, Proposals& proposals);
void proposeDefinitions(const Scope& scope, Proposals& proposals);
void proposeInlining(const Scope& scope, Proposals& proposals);
void proposeMerges(const Scope& scope, Proposals& proposals);
void proposeJoins(const Scope& scope, Proposals& proposals);
void proposeParameters(const Scope& scope, Proposals& proposals);
void proposeRebuilds(const Scope& scope, Proposals& proposals);
void proposeBrackets(const Scope& scope, Proposals& proposals);
void proposeShortening(const Scope& scope, Proposals& proposals);
void proposeRenames(const Scope& scope, Proposals& proposals);
void proposeWindows(const Scope& scope, Proposals& proposals);

}  // namespace whittle

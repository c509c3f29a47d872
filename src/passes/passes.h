#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "names/references.h"
#include "passes/proposal.h"
#include "tree/language.h"

namespace whittle::inline passes {

/// What a pass looks at.
struct Scope {
  const Tree& tree;
  const Outline& outline;
  const Names& names;
  const References& references;
  const std::vector<NodeIndex>& nodes;  // those heavy enough to matter now
  uint32_t grain = 1;                   // the least weight that matters now
  bool thorough = false;
  bool keepsNames = false;
  std::span<const float> suspicion;  // of the tokens before each token; empty if there is none
  std::span<const float> focus;      // likewise: the chance that the bug itself is in them
  float suspectFrom = 1;             // the suspicion that makes a suspect

  bool isSuspect(NodeIndex node) const { return suspicionOf(node) > suspectFrom; }
  float suspicionOf(NodeIndex node) const {
    return suspicion.empty() ? 0 : suspicion[tree.nodes[node].last] - suspicion[tree.nodes[node].first];
  }
  float focusIn(uint32_t first, uint32_t last) const {
    return focus.empty() ? 0 : focus[last] - focus[first];
  }
};

enum class Stage {
  Coarse,  // from the start
  Fine,    // once the file is small, or single tokens matter
  Detour,  // only once no edit gains
};

struct Pass {
  std::string_view name;
  Stage stage;
  void (*propose)(const Scope& scope, Proposals& proposals);
};

std::span<const Pass> allPasses();

void proposeColumns(const Scope& scope, Proposals& proposals);
void proposeComments(const Scope& scope, Proposals& proposals);
void proposeLineMarkers(const Scope& scope, Proposals& proposals);
void proposeConditionals(const Scope& scope, Proposals& proposals);
void proposeMacros(const Scope& scope, Proposals& proposals);
void proposeUnused(const Scope& scope, Proposals& proposals);
void proposeIsolation(const Scope& scope, Proposals& proposals);
void proposeEntries(const Scope& scope, Proposals& proposals);
void proposeFiles(const Scope& scope, Proposals& proposals);
void proposeIncludes(const Scope& scope, Proposals& proposals);
void proposeDeletions(const Scope& scope, Proposals& proposals);
void proposeRuns(const Scope& scope, Proposals& proposals);
void proposeHoists(const Scope& scope, Proposals& proposals);
void proposeReplacements(const Scope& scope, Proposals& proposals);
void proposeTemplates(const Scope& scope, Proposals& proposals);
void proposeDefinitions(const Scope& scope, Proposals& proposals);
void proposeInlining(const Scope& scope, Proposals& proposals);
void proposeAssignments(const Scope& scope, Proposals& proposals);
void proposeNamesForNumbers(const Scope& scope, Proposals& proposals);
void proposeParallelLists(const Scope& scope, Proposals& proposals);
void proposeExtraction(const Scope& scope, Proposals& proposals);
void proposeNewParameters(const Scope& scope, Proposals& proposals);
void proposeFolding(const Scope& scope, Proposals& proposals);
void proposeCopies(const Scope& scope, Proposals& proposals);
void proposeDeclarations(const Scope& scope, Proposals& proposals);
void proposeVariables(const Scope& scope, Proposals& proposals);
void proposeRecords(const Scope& scope, Proposals& proposals);
void proposeCalls(const Scope& scope, Proposals& proposals);
void proposeSwaps(const Scope& scope, Proposals& proposals);
void proposeQualifiers(const Scope& scope, Proposals& proposals);
void proposePacks(const Scope& scope, Proposals& proposals);
void proposeFamilies(const Scope& scope, Proposals& proposals);
void proposeTypes(const Scope& scope, Proposals& proposals);
void proposeMerges(const Scope& scope, Proposals& proposals);
void proposeJoins(const Scope& scope, Proposals& proposals);
void proposeParameters(const Scope& scope, Proposals& proposals);
void proposeRebuilds(const Scope& scope, Proposals& proposals);
void proposeBrackets(const Scope& scope, Proposals& proposals);
void proposeShortening(const Scope& scope, Proposals& proposals);
void proposeRenames(const Scope& scope, Proposals& proposals);
void proposeWindows(const Scope& scope, Proposals& proposals);

}  // namespace whittle::inline passes

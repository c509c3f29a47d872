#include "passes/passes.h"

namespace whittle::inline passes {

std::span<const Pass> allPasses() {
  static constexpr Pass kPasses[] = {
      {"comments", Stage::Coarse, proposeComments},
      {"unused", Stage::Coarse, proposeUnused},
      {"isolate", Stage::Coarse, proposeIsolation},
      {"entries", Stage::Coarse, proposeEntries},
      {"files", Stage::Coarse, proposeFiles},
      {"delete", Stage::Coarse, proposeDeletions},
      {"runs", Stage::Coarse, proposeRuns},
      {"columns", Stage::Coarse, proposeColumns},
      {"hoist", Stage::Coarse, proposeHoists},
      {"replace", Stage::Coarse, proposeReplacements},
      {"templates", Stage::Coarse, proposeTemplates},
      {"definitions", Stage::Coarse, proposeDefinitions},
      {"shorten", Stage::Coarse, proposeShortening},
      {"markers", Stage::Coarse, proposeLineMarkers},
      {"conditionals", Stage::Coarse, proposeConditionals},
      {"macros", Stage::Coarse, proposeMacros},
      {"types", Stage::Coarse, proposeTypes},
      {"numbers", Stage::Coarse, proposeNamesForNumbers},
      {"parallel-lists", Stage::Coarse, proposeParallelLists},
      {"qualifiers", Stage::Fine, proposeQualifiers},
      {"includes", Stage::Fine, proposeIncludes},
      {"inline", Stage::Fine, proposeInlining},
      {"assignments", Stage::Fine, proposeAssignments},
      {"extract", Stage::Fine, proposeExtraction},
      {"new-parameters", Stage::Fine, proposeNewParameters},
      {"fold", Stage::Fine, proposeFolding},
      {"copies", Stage::Fine, proposeCopies},
      {"declarations", Stage::Fine, proposeDeclarations},
      {"variables", Stage::Fine, proposeVariables},
      {"records", Stage::Fine, proposeRecords},
      {"calls", Stage::Fine, proposeCalls},
      {"merge", Stage::Fine, proposeMerges},
      {"join", Stage::Fine, proposeJoins},
      {"parameters", Stage::Fine, proposeParameters},
      {"packs", Stage::Fine, proposePacks},
      {"families", Stage::Fine, proposeFamilies},
      {"rebuild", Stage::Fine, proposeRebuilds},
      {"brackets", Stage::Fine, proposeBrackets},
      {"rename", Stage::Fine, proposeRenames},
      {"windows", Stage::Fine, proposeWindows},
      {"swap", Stage::Detour, proposeSwaps},
  };
  return kPasses;
}

}  // namespace whittle::inline passes

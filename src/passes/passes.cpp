#include "passes/passes.h"

namespace whittle {

std::span<const Pass> allPasses() {
  static constexpr Pass kPasses[] = {
      {"comments", Stage::Coarse, proposeComments},
      {"unused", Stage::Coarse, proposeUnused},
      {"delete", Stage::Coarse, proposeDeletions},
      {"runs", Stage::Coarse, proposeRuns},
      {"hoist", Stage::Coarse, proposeHoists},
      {"replace", Stage::Coarse, proposeReplacements},
      {"templates", Stage::Coarse, proposeTemplates},
      {"definitions", Stage::Coarse, proposeDefinitions},
      {"shorten", Stage::Coarse, proposeShortening},
      {"inline", Stage::Fine, proposeInlining},
      {"merge", Stage::Fine, proposeMerges},
      {"join", Stage::Fine, proposeJoins},
      {"parameters", Stage::Fine, proposeParameters},
      {"rebuild", Stage::Fine, proposeRebuilds},
      {"brackets", Stage::Fine, proposeBrackets},
      {"rename", Stage::Fine, proposeRenames},
      {"windows", Stage::Fine, proposeWindows},
      {"markers", Stage::Coarse, proposeLineMarkers},
      {"conditionals", Stage::Coarse, proposeConditionals},
      {"macros", Stage::Coarse, proposeMacros},
  };
  return kPasses;
}

}  // namespace whittle

#pragma once

#include <optional>
#include <vector>

#include "passes/macro_table.h"

namespace whittle::inline passes {

enum class Expansion {
  OneStep,    // the body, with the arguments as they are written
  Arguments,  // the body, with the macros in the arguments expanded, as a preprocessor does first
  Full,       // until no macro is left
};

/// What a use stands for. Nothing if it would grow beyond `mostTokens`, or its arguments do not fit.
std::optional<Pieces> expand(const Tree& tree, const MacroTable& table, const Macro& macro,
                             const MacroUse& use, Expansion expansion, size_t mostTokens);

}  // namespace whittle::inline passes

#pragma once

#include "grammar/generated.h"
#include "grammar/grammar_files.h"

namespace whittle {

/// Runs the ANTLR tool under Java. Throws InputError with the tool's messages, or with what to install.
Generated runAntlrTool(const GrammarSet& grammar);

}  // namespace whittle

#pragma once

#include "grammar/generated.h"
#include "grammar/grammar_files.h"

namespace whittle::inline grammar {

/// Runs the ANTLR tool under Java. Throws InputError with the tool's messages, or with what to install.
Generated runAntlrTool(const GrammarSet& grammar);

/// The same, for all that the tool writes for the Java target.
void generateJava(const GrammarSet& grammar, const std::filesystem::path& folder,
                  const std::vector<std::string>& options);

}  // namespace whittle::inline grammar

#pragma once

#include "grammar/manifest.h"
#include "parse/lexer.h"

namespace whittle::inline parse {

/// Adds the hooks whose need the grammar shows, unless the manifest has them. Returns their names.
std::vector<std::string> inferHooks(const Tables& lexerTables, const Tables& parserTables, Lexer& lexer,
                                    Manifest& manifest);

}  // namespace whittle::inline parse

#pragma once

#include <optional>
#include <string>
#include <vector>

#include "grammar/tables.h"
#include "parse/lexer.h"

namespace whittle::inline parse {

/// For each token type, a shortest text that the lexer reads as that type, if one was found.
std::vector<std::optional<std::string>> sampleTokens(const Tables& tables, Lexer& lexer);

/// The token types that take made-up words, and so are probably identifiers.
std::vector<uint16_t> inferNameTokens(const Tables& tables, Lexer& lexer);

}  // namespace whittle::inline parse

#pragma once

#include <string_view>

#include "tree/language.h"

namespace whittle::inline tree {

/// For text of no known language: brackets, indented blocks, lines, words and strings.
LanguagePtr textLanguage();

/// For binary files: a list of chunks, which get finer as the file shrinks, down to single bytes.
LanguagePtr binaryLanguage();

/// The fallback lexer's token at `offset`, where `text` has no white space.
Token plainTokenAt(std::string_view text, uint32_t offset);

/// Open or Close for a token that is one bracket, else Plain.
Role bracketRole(std::string_view token);

}  // namespace whittle::inline tree

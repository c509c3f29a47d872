#pragma once

#include "grammar/grammar_files.h"

namespace whittle::inline grammar {

/// The Java package that every class of a grammar is moved into, whatever its file says.
inline const std::string kCodePackage = "whittle";

/// Puts the classes of the grammar's Java target, its helpers and `WhittleHost` into the folder. They are
/// cached by content. Throws InputError with the compiler's messages, or with what to install.
void unpackCompiledCode(const GrammarSet& grammar, const std::filesystem::path& folder);

}  // namespace whittle::inline grammar

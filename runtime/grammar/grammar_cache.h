#pragma once

#include "grammar/generated.h"
#include "grammar/grammar_files.h"

namespace whittle {

/// The grammar's tables from the user's cache folder. A missing or damaged entry is generated anew.
Generated generateCached(const GrammarSet& grammar);

/// `$variable/whittle`, or else `~/fallback/whittle`; empty without a home folder.
std::filesystem::path userFolder(const char* variable, const char* fallback);

}  // namespace whittle

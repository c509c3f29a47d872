#pragma once

#include <functional>

#include "grammar/generated.h"
#include "grammar/grammar_files.h"

namespace whittle::inline grammar {

/// The grammar's tables from the user's cache folder. A missing or damaged entry is generated anew.
Generated generateCached(const GrammarSet& grammar);

/// Any bytes from that folder, which `make` gives if they are not there.
std::string cached(const std::string& fileName, const std::function<std::string()>& make);

/// `$variable/whittle`, or else `~/fallback/whittle`; empty without a home folder.
std::filesystem::path userFolder(const char* variable, const char* fallback);

}  // namespace whittle::inline grammar

#pragma once

#include "report/console.h"
#include "run/options.h"

namespace whittle::inline report {

enum class Inspection { Parse, DumpTree };

/// `--parse` and `--dump-tree`. A file that cannot be read does not keep the others from being parsed.
/// True if all parse whole.
bool parseFiles(const RunOptions& options, Inspection mode, Console& console);

void listLanguages(const RunOptions& options, Console& console);

}  // namespace whittle::inline report

#pragma once

#include "cli/console.h"
#include "cli/options.h"

namespace whittle::cli {

/// `--parse` and `--dump-tree`. A file that cannot be read does not keep the others from being parsed.
ExitCode parseFiles(const Options& options, Console& console);

void listLanguages(const Options& options, Console& console);

}  // namespace whittle::cli

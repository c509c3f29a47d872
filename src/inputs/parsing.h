#pragma once

#include "base/messages.h"
#include "inputs/workspace.h"

namespace whittle::inline inputs {

/// False for a project so large that whole files should go before any is parsed.
bool isWorthParsing(const Workspace& workspace);

/// Counts the tokens of all files. Those that may soon go unread are counted as plain text, and not parsed.
/// Throws Interrupted.
void measureFiles(Workspace& workspace, Messages& messages);

/// Parses the files that have no tree yet. Throws Interrupted, or InputError if one tree cannot hold them.
void parseFiles(Workspace& workspace, Messages& messages);

}  // namespace whittle::inline inputs

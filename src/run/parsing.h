#pragma once

#include "run/observer.h"

namespace whittle {

/// False for a project so large that whole files should go before any is parsed.
bool isWorthParsing(const Workspace& workspace);

/// Counts the tokens of all files. Those that may soon go unread are counted as plain text, and not parsed.
/// Notes call a file by its `shownAs` path. Throws Interrupted.
void measureFiles(Workspace& workspace, fs::path Place::*shownAs, Observer& observer);

/// Parses the files that have no tree yet. Throws Interrupted, or InputError if one tree cannot hold them.
void parseFiles(Workspace& workspace, fs::path Place::*shownAs, Observer& observer);

}  // namespace whittle

#pragma once

#include "triage/copy_runner.h"

namespace whittle::inline triage {

/// Puts the files and the commands into one folder, or else into the nearest folder that holds all files, if
/// the failure allows. No file is left under a name that a report needs for itself.
void simplifyFolders(Reproducer& reproducer, CopyRunner& runner);

}  // namespace whittle::inline triage

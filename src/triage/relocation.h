#pragma once

#include "triage/copy_runner.h"

namespace whittle::inline triage {

/// Puts the files and the commands into one folder, or else into the nearest folder that holds all files, if
/// the failure allows. If the report's own files would be in their way, they go into `files`.
void simplifyFolders(Reproducer& reproducer, CopyRunner& runner);

}  // namespace whittle::inline triage

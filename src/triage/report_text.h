#pragma once

#include "triage/evidence.h"

namespace whittle::inline triage {

/// A bug report in Markdown. Whatever the files, the commands and their output hold stays text.
std::string reportText(const Reproducer& reproducer, const Evidence& evidence, const TriageRules& rules);

}  // namespace whittle::inline triage

#pragma once

#include "triage/reproducer.h"

// The shell code that a Reproducer stands for. All of it runs in the root, and needs no Whittle.

namespace whittle::inline triage {

constexpr std::string_view kTestScriptName = "test.sh";
constexpr std::string_view kReproScriptName = "repro.sh";
constexpr std::string_view kReportName = "report.md";

/// Makes the empty folders, which a copy of the files may lack. Empty, or a whole line.
std::string folderSetup(const Reproducer& reproducer);

/// Succeeds if the inputs are valid. Empty if nothing checks that.
std::string checkScript(const Reproducer& reproducer, const TriageRules& rules);

/// Exits with 0 if the files show the failure.
std::string testScript(const Reproducer& reproducer, const TriageRules& rules, bool withCheck = true);

/// Shows the failure to a person, from any folder.
std::string reproScript(const Reproducer& reproducer);

/// `2 s`, `0.5 s`.
std::string shownSeconds(double seconds);

}  // namespace whittle::inline triage

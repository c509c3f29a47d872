#pragma once

#include "triage/command.h"
#include "triage/user_tree.h"

namespace whittle::inline triage {

/// Takes a shell command apart, and finds the user's paths in it. It starts in `folder`.
Command readCommand(const std::string& text, const fs::path& folder, const UserTree& tree,
                    const TriageRules& rules);

/// The shell command for a program and its arguments. One word alone is a shell command already.
std::string shellCommandFor(const Strings& words);

/// Puts these files in place of each `{}`.
std::string withFiles(const std::string& text, const Strings& files);

}  // namespace whittle::inline triage

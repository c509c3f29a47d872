#pragma once

#include "triage/reproducer.h"

// Commands that are derived from a call of a C or C++ compiler.

namespace whittle::inline triage {

/// Null unless the file is a source for such a compiler.
const CompiledLanguage* languageOfSource(const fs::path& file, const TriageRules& rules);

/// The sources that a step compiles. None if it calls no compiler.
std::vector<fs::path> sourcesOf(const CommandStep& step, const TriageRules& rules);

/// Whether a program of the user's, or one that was just built, runs after the last compiler.
bool runsWhatItBuilds(const Command& command, const TriageRules& rules);

/// The step with those of its arguments that are `wanted`, and with no redirection.
CommandStep withArguments(const CommandStep& step, const TriageRules& rules,
                          const std::function<bool(std::span<const CommandWord>)>& wanted);

/// How the inputs are compiled and run: the good command or else the failing one, if it calls a compiler, and
/// otherwise the plain way. Nothing if no input is C or C++.
std::optional<Command> compilationOf(const Reproducer& reproducer, const TriageRules& rules);

/// C++ if any source is, and null if there is none.
const CompiledLanguage* languageOf(const Command& compilation, const TriageRules& rules);

/// The compilers of one family in `PATH`: the default one, then the others from the newest on.
Strings installedCompilers(const CompiledLanguage& language, const std::string& family);

/// The shell command, for the root, by which a checker or a guard judges the inputs.
std::string checkerCommand(const Reproducer& reproducer, const Checker& checker, const TriageRules& rules);

}  // namespace whittle::inline triage

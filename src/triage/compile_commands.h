#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace whittle::inline triage {

constexpr std::string_view kCompileCommandsName = "compile_commands.json";

/// The shell command by which a compilation database builds `source`. Throws InputError.
std::string compileCommandFor(const std::filesystem::path& source, const std::filesystem::path& database);

/// The nearest database in the current folder or above `source`, or in a `build` folder there.
std::optional<std::filesystem::path> findCompileCommands(const std::filesystem::path& source);

}  // namespace whittle::inline triage

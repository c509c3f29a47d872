#pragma once

#include <filesystem>
#include <string>

namespace whittle::inline base {

/// The absolute path of a program in PATH, or an empty one.
std::filesystem::path findProgram(const std::string& name);

}  // namespace whittle::inline base

#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace whittle::inline base {

// How figures, paths and users' text are shown to people.

/// `12,345`.
std::string grouped(int64_t number);
/// `1 test`, `1,200 tests`.
std::string counted(int64_t number, std::string_view noun);
std::string decimal(double number, int places);
/// `4.2 s`, `3 min 07 s`, `2 h 05 min`.
std::string shownDuration(double seconds);
/// The share of `before` that is gone, never rounded up to all of it: `99.9%`.
std::string shareRemoved(uint64_t before, uint64_t after);
/// Relative, if it lies under the current folder.
std::string shownPath(const std::filesystem::path& path);
/// The last lines of a program's output, each after a line end and an indent.
std::string indentedTail(const std::string& output, int mostLines);
/// Valid UTF-8 that cannot steer a terminal: control characters but tab and line end become `\xNN`.
std::string printable(std::string_view text);

}  // namespace whittle::inline base

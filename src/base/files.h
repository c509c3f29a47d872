#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace whittle {

/// The largest file that Whittle takes.
constexpr size_t kMaxFileBytes = size_t{128} << 20;

/// Throws InputError, naming the cause, if the file is missing, unreadable or over the limit.
std::string readFile(const std::filesystem::path& path);

/// Readers see the old content or the new, never a part. Throws std::system_error.
void writeFileAtomically(const std::filesystem::path& path, std::string_view bytes);

}  // namespace whittle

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
/// The file gets the permissions of `model`, if there is one, and is writable by its owner.
void writeFileAtomically(const std::filesystem::path& path, std::string_view bytes,
                         const std::filesystem::path& model = {});

/// Removes what a killed writer of `path` left beside it. No writer of `path` may be at work.
void removeDraftsOf(const std::filesystem::path& path);

}  // namespace whittle

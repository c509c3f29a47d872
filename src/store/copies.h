#pragma once

#include <filesystem>
#include <functional>
#include <string_view>

namespace whittle::inline store {

namespace fs = std::filesystem;

/// A link to nothing is there too.
bool isThere(const fs::path& path);

/// Whether `holds` for each file and link at or under `path`. It also gets the way to them from `path`, which
/// is empty for `path` itself. No link is followed.
bool allFilesAt(const fs::path& path, const std::function<bool(const fs::path&, const fs::path&)>& holds);

/// `path`, or what lies that way from it.
inline fs::path within(const fs::path& path, const fs::path& way) { return way.empty() ? path : path / way; }

/// Whether two files, links or folders have the same content.
bool isSame(const fs::path& a, const fs::path& b);

/// Copies a file, link or folder with its modes and times, to a path that is free. The copy appears whole,
/// and is on the disk when this returns. Throws std::system_error.
void copyDurably(const fs::path& from, const fs::path& to);

/// `path` with more text around its last name. A name that would get too long is cut, and ends in a hash.
fs::path withAffixes(const fs::path& path, std::string_view prefix, std::string_view suffix);

}  // namespace whittle::inline store

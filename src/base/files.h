#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <system_error>

namespace whittle::inline base {

/// The largest file that Whittle takes.
constexpr size_t kMaxFileBytes = size_t{128} << 20;

/// Throws InputError, naming the cause, if the file is missing, unreadable or over the limit.
std::string readFile(const std::filesystem::path& path);

/// Readers see the old content or the new, never a part, after a power cut too. Throws std::system_error.
/// The file gets the permissions of `model`, if there is one, and is writable by its owner.
/// A file that is its own model keeps its exact mode, and its owner.
void writeFileAtomically(const std::filesystem::path& path, std::string_view bytes,
                         const std::filesystem::path& model = {});

/// Where this process prepares what is to replace `path`.
std::filesystem::path draftOf(const std::filesystem::path& path);

/// The first half of `writeFileAtomically`: it leaves a whole draft, or none.
void writeDraft(const std::filesystem::path& path, std::string_view bytes,
                const std::filesystem::path& model);

bool isLackOfRoom(const std::system_error& error);

/// A runaway test can fill the disk for a moment. So while `write` throws for lack of room, this calls `undo`
/// and tries again, for a few seconds.
void retryForRoom(const std::function<void()>& write, const std::function<void()>& undo = {});

/// Removes what a killed writer of `path` left beside it. No writer of `path` may be at work.
void removeDraftsOf(const std::filesystem::path& path);

}  // namespace whittle::inline base

#pragma once

#include <filesystem>

namespace whittle::inline oracle {

/// What a test gets for a link that leads out of its folder.
enum class OutsideLink {
  Harmless,  // the link, since it leads to nothing, to a device, or to what the system has installed
  Copied,    // a copy of what it leads to
  TooLarge,  // the link, though a test can write through it
};

OutsideLink judgeOutsideLink(const std::filesystem::path& link);

/// Whether a link with this text, at this path from a test's folder, leads out of that.
bool leadsOut(const std::filesystem::path& name, const std::filesystem::path& text);

/// Copies a file or folder to `name` in a test's folder, with its files' times. What is there already stays.
/// Throws std::system_error.
void copyForTest(const std::filesystem::path& from, const std::filesystem::path& folder,
                 const std::filesystem::path& name);

}  // namespace whittle::inline oracle

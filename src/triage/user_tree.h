#pragma once

#include "triage/rules.h"

namespace whittle::inline triage {

/// Tells the user's own files from the system's.
class UserTree {
 public:
  /// `folder` is where the user works.
  UserTree(const fs::path& folder, const TriageRules& rules);

  const fs::path& folder() const { return folder_; }
  /// The top of the project that `folder` is in, or else `folder`.
  const fs::path& top() const { return top_; }

  bool isSystemPath(const fs::path& path) const;
  /// Whether a program is called where it lies, since a copy of it would be too dear or would not work.
  bool staysInPlace(const fs::path& program, bool isNamedAbsolutely) const;
  /// The top of the project that a folder is in, if there is one.
  std::optional<fs::path> projectOf(fs::path folder) const;

 private:
  const TriageRules& rules_;
  fs::path folder_;
  fs::path top_;
};

/// Where a path that is seen from `folder` leads, with the links in all but a file's own name resolved.
fs::path locate(const fs::path& folder, const fs::path& path);

/// Other people's files lie in it too, as in `/tmp`.
bool isSharedFolder(const fs::path& folder);

// These follow links, and throw nothing.
bool isFolder(const fs::path& path);
bool isRegularFile(const fs::path& path);

/// The nearest folder that is or holds both.
fs::path commonFolder(fs::path folder, const fs::path& other);

/// The folders of `PATH`.
std::vector<fs::path> programFolders();

}  // namespace whittle::inline triage

#pragma once

#include <map>
#include <tuple>

#include "base/messages.h"
#include "oracle/test_files.h"
#include "store/copies.h"
#include "store/mark.h"

namespace whittle::inline store {

struct Backup {
  fs::path path;
  bool isNew = false;
};

/// Enforces the rule for all that Whittle writes outside the tests' folders: it replaces or deletes only
/// bytes that it can show it wrote, or that it has backed up. What it writes gets a Mark, which a later run
/// can check. Paths end in a name, and no link at a path is followed. Failures throw std::system_error.
class Outputs {
 public:
  using FileFilter = std::function<bool(const fs::path&)>;

  /// What was written for another `job` counts as the user's.
  explicit Outputs(Messages& messages, const Digest& job = {}) : messages_(messages), job_(job) {}

  /// Writes a file atomically, with the mode of `model`. Whatever else is there becomes `PATH.earlier`, with
  /// a warning.
  void write(const fs::path& path, std::string_view bytes, const fs::path& model = {});
  /// The same for a folder, which then holds just these files. The folders above it are made.
  void writeFolder(const fs::path& path, const TestFiles& files);

  /// Whether each file and link at or under `path` bears its mark. A file may have had another `name`.
  bool hasWritten(const fs::path& path, const fs::path& name = {}) const;
  /// Whether nothing would be lost with `path`.
  bool mayReplace(const fs::path& path) const;

  static fs::path earlierOf(const fs::path& path) { return withAffixes(path, "", ".earlier"); }
  /// The first of `first`, `first.2`, `first.3` and so on that is free or `fits`.
  static fs::path numbered(const fs::path& first, const FileFilter& fits);
  /// That one of them which is free, or already holds each file at risk in `path` that Whittle did not write.
  fs::path backupFor(const fs::path& path, const fs::path& first, const FileFilter& isAtRisk) const;
  /// Lets the files at risk be replaced, by copying all of `path` there if it is free.
  Backup backUp(const fs::path& path, const fs::path& first, const FileFilter& isAtRisk);
  /// Backs `path` up as `PATH.earlier`, with a warning, unless it may be replaced already.
  void makeReplaceable(const fs::path& path);
  /// Frees `path`. What it held is then at `PATH.earlier`, or one of the numbered names.
  Backup moveAside(const fs::path& path);
  /// Lets `path` be replaced for as long as it stays as it is. The caller has other proof that this is safe.
  void vouchFor(const fs::path& path);
  /// Removes all of `path` at once, if it may be replaced.
  void remove(const fs::path& path);

  Mark markFor(const fs::path& path) const { return {path, job_}; }
  /// Marks a file that is, or is to be moved, at `path`.
  void mark(const fs::path& written, const fs::path& path, const Mark& mark);
  /// The same for a file, link or folder whose content has to be read.
  void mark(const fs::path& written, const fs::path& path);

 private:
  using Version = std::tuple<ino_t, off_t, time_t, long>;

  static Version versionOf(const fs::path& file);
  bool bearsMark(const fs::path& file, const fs::path& name) const;
  bool mayReplaceFile(const fs::path& file) const;
  void warnOf(const fs::path& path, const Backup& backup);

  Messages& messages_;
  Digest job_;
  std::map<std::string, Version> replaceable_;  // what this run wrote or backed up, by path
};

}  // namespace whittle::inline store

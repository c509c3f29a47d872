#pragma once

#include <optional>
#include <unordered_set>
#include <vector>

#include "store/history.h"
#include "store/path_locks.h"

namespace whittle::inline store {

/// Keeps the best files on disk. What lies at their paths is judged by what it is, whatever the flags say.
class Results {
 public:
  /// `job` stands for the input and the test. Throws InputError if another run writes one of the results.
  Results(const OutputOptions& options, const RunPaths& paths, const Digest& job, Messages& messages);

  bool areSaved() const;
  /// Whether each file that a gain could change was written for this job, or is an input with a backup.
  bool areAsLeft() const;
  /// Puts the saved results in place of the inputs, and as their sources.
  void loadInto(Workspace& workspace);
  /// For saved files that the journal knows, which release 0.1 or a coarse file system left without marks.
  void vouchFor(const Workspace& saved);

  /// Backs up what the run would replace, and saves the files as they are.
  void begin(const Workspace& workspace, bool resumed);
  void saveGain(const Workspace& before, const Workspace& after);
  /// For `--also-interesting`: a folder for each candidate, named by its content.
  void saveOtherBug(const TestFiles& candidate);
  /// Drops the backups of earlier results that this run has arrived at again.
  void dropNeedlessBackups();

 private:
  struct Earlier {
    fs::path result;
    fs::path backup;
  };

  Outputs::FileFilter isAtRisk() const;
  bool mayChange(const fs::path& result) const;
  fs::path firstBackupOf(const Place& root) const;
  void backUp(const Place& root);
  void setEarlierResultAside(const Place& root);
  void saveFirstResults(const Workspace& workspace);
  void apply(const Changes& changes);
  void dropGainRecord();

  const OutputOptions& options_;
  const RunPaths& paths_;
  Messages& messages_;
  PathLocks locks_;
  Outputs outputs_;
  std::unordered_set<std::string> atRisk_;  // the paths that a gain may replace or delete
  std::vector<Earlier> earlier_;
  History history_;
  fs::path unfinishedGain_;        // exists while a gain of several files is being saved
  std::optional<Workspace> torn_;  // the results as they are, if a kill left that
  bool hasOtherBugs_ = false;
};

}  // namespace whittle::inline store

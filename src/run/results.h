#pragma once

#include <vector>

#include "run/observer.h"
#include "run/workspace.h"

namespace whittle {

/// Keeps the best files on disk, and sees to it that nothing that was there before is lost.
class Results {
 public:
  /// The caller holds the journal's lock.
  Results(const RunOptions& options, const Layout& layout, Observer& observer);

  /// Puts the saved results in place of the inputs, and tells whether there were any.
  bool loadInto(Workspace& workspace) const;
  /// Backs up what a fresh run would replace, and saves the files as they are.
  void begin(const Workspace& workspace, bool resumed);
  void saveGain(const Place& place, std::string_view bytes);
  /// For `--also-interesting`: a folder for each candidate, named by its content.
  void saveOtherBug(const TestFiles& candidate);
  /// Drops the backups of earlier results that this run has arrived at again.
  void dropNeedlessBackups();

 private:
  struct Backup {
    fs::path of;
    fs::path copy;
  };

  void backUpInput(const Place& root);
  void backUpEarlierResult(const WorkFile& file);

  const RunOptions& options_;
  const Layout& layout_;
  Observer& observer_;
  std::vector<Backup> backups_;
  uint64_t lastHistoryNumber_ = 0;
  bool hasOtherBugs_ = false;
};

}  // namespace whittle

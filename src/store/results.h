#pragma once

#include <optional>
#include <vector>

#include "base/messages.h"
#include "store/history.h"

namespace whittle::inline store {

/// Keeps the best files on disk, and sees to it that nothing that was there before is lost.
class Results {
 public:
  /// The caller holds the journal's lock.
  Results(const InputOptions& options, const Layout& layout, Messages& messages);

  /// Puts the saved results in place of the inputs, and tells whether there were any.
  bool loadInto(Workspace& workspace);
  /// Backs up what a fresh run would replace, and saves the files as they are.
  void begin(const Workspace& workspace, bool resumed);
  void saveGain(const Workspace& before, const Workspace& after);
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
  void backUpEarlierResult(const Place& root);
  void saveFirstResults(const Workspace& workspace);

  const InputOptions& options_;
  const Layout& layout_;
  Messages& messages_;
  std::vector<Backup> backups_;
  History history_;
  fs::path unfinishedGain_;        // exists while a gain of several files is being saved
  std::optional<Workspace> torn_;  // the results as they are, if a kill left that
  bool hasOtherBugs_ = false;
};

}  // namespace whittle::inline store

#pragma once

#include <deque>
#include <unordered_map>

#include "triage/copy_runner.h"
#include "triage/user_tree.h"

namespace whittle::inline triage {

/// Runs commands whose needs are not known yet. The copy starts with what they name and the small files
/// around that. A large file is only a stand-in until it is read, and what lies further off is added once a
/// file that is read, or the output, mentions it.
class Surroundings {
 public:
  /// Adds to the reproducer's files. `outputs` are Whittle's own, and are left out.
  Surroundings(Reproducer& reproducer, const UserTree& tree, CopyRunner& runner,
               const std::vector<fs::path>& named, std::set<fs::path> outputs);

  /// All of it, in place of any stand-in. False if that is there already, or it is no file that can be read.
  bool addFile(const fs::path& path);

  /// Runs the command, and again for as long as that shows the copy to lack something.
  CopyRun run(const Command& command, double seconds);

  /// Of all runs so far.
  const std::set<fs::path>& read() const { return read_; }
  const std::set<fs::path>& changed() const { return changed_; }
  bool isStandIn(const fs::path& file) const { return standIns_.contains(file); }

 private:
  struct Budget {
    int64_t entries = 0;
    int64_t bytes = 0;
  };

  void addStandIn(const fs::path& path);
  void addFolders(std::deque<fs::path> folders);
  void addEntriesOf(const fs::path& folder, Budget& budget, std::deque<fs::path>& inner);
  void omit(const fs::path& path);
  bool add(const fs::path& path);
  bool addMentioned(std::string_view text, const fs::path& folder);
  bool extend(const CopyRun& run);

  Reproducer& reproducer_;
  const UserTree& tree_;
  CopyRunner& runner_;
  std::set<fs::path> outputs_;
  std::set<fs::path> listed_;
  std::set<fs::path> standIns_;
  std::unordered_multimap<std::string, fs::path> omitted_;  // by the first word of their names
  std::set<fs::path> read_;
  std::set<fs::path> changed_;
  std::set<fs::path> searched_;  // for mentions
};

}  // namespace whittle::inline triage

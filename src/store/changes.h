#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "inputs/workspace.h"
#include "store/outputs.h"
#include "store/run_paths.h"

namespace whittle::inline store {

/// What turns the results of one workspace into those of another. It points into both.
struct Changes {
  Changes(const Workspace& before, const Workspace& after);

  size_t count() const { return written.size() + restored.size() + removed.size(); }
  /// As one Batch, to results that may be replaced. No link is followed. Throws std::system_error.
  void apply(const RunPaths& paths, Outputs& outputs) const;
  /// A record from which `replay` can finish what a power cut kept `apply` from finishing.
  std::string record() const;

  std::vector<const WorkFile*> written;
  std::vector<const Entry*> restored;
  std::vector<const Entry*> removed;  // a folder after what it held
};

/// Whether it is a regular file that starts as a record does.
bool isGainRecord(const fs::path& path);

/// The workspace with the recorded changes. A damaged record changes nothing.
Workspace replay(std::string_view record, const Workspace& workspace);

}  // namespace whittle::inline store

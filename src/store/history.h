#pragma once

#include "store/changes.h"

namespace whittle::inline store {

/// For `--history`: keeps each gain under a number.
class History {
 public:
  /// Keeps nothing if `folder` is empty. Throws InputError if it cannot be made.
  History(fs::path folder, Outputs& outputs);

  /// Of named files, those that changed are kept. Of a folder, all that is left.
  void keep(const Changes& changes, const Workspace& after);

 private:
  void keepAll(const fs::path& folder, const Changes& changes, const Workspace& after);

  fs::path folder_;
  Outputs& outputs_;
  uint64_t lastNumber_ = 0;
  fs::path lastFolder_;
};

}  // namespace whittle::inline store

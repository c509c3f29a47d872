#pragma once

#include <filesystem>
#include <vector>

namespace whittle::inline store {

/// Changes to several paths that a kill of Whittle does not tear apart. They are made in the order given.
class Batch {
 public:
  Batch() = default;
  Batch(const Batch&) = delete;
  Batch& operator=(const Batch&) = delete;
  /// Removes the drafts, unless they were committed.
  ~Batch();

  /// `draftOf(path)`, a file or a folder, is to take its place.
  void replace(std::filesystem::path path);
  /// A folder stays if it still holds something, such as `.git`.
  void remove(std::filesystem::path path);
  /// Throws std::system_error.
  void commit();

 private:
  struct Step {
    std::filesystem::path path;
    std::filesystem::path draft;  // empty for a removal

    /// Does nothing the second time. False, with errno set, on failure.
    bool take() const;
  };

  bool commitInChild() const;

  std::vector<Step> steps_;
};

}  // namespace whittle::inline store

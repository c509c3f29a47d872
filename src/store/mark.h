#pragma once

#include <sys/stat.h>

#include <filesystem>
#include <string>

#include "base/digest.h"

namespace whittle::inline store {

/// The proof that Whittle wrote a file or link: the nanoseconds of its modification time are a hash of its
/// content, its name and the job. So the proof needs no file of its own, and any edit ends it.
/// Where a file system keeps coarser times, no file bears its mark.
class Mark {
 public:
  /// For a file that is called like `path`, in whatever folder.
  Mark(const std::filesystem::path& path, const Digest& job);

  /// The content may come in any pieces.
  Mark& add(std::string_view bytes);
  /// Adds a file's bytes or a link's text. False if it cannot be read.
  bool addContentOf(const std::filesystem::path& path);

  /// Sets the time to a moment of the last second. No link is followed.
  void putOn(const std::filesystem::path& path) const;
  bool isOn(const struct stat& status) const { return status.st_mtim.tv_nsec == nanoseconds(); }

 private:
  long nanoseconds() const;

  uint64_t ofBlocks_;
  std::string rest_;  // less than a block
};

}  // namespace whittle::inline store

#pragma once

#include <optional>
#include <string_view>

#include "base/descriptor.h"
#include "store/outputs.h"

namespace whittle::inline store {

/// A file, pipe or device that the user named for output. With an empty path it does nothing.
class LogFile {
 public:
  /// Throws InputError, so that a bad path is found before the run and not after it.
  LogFile(fs::path path, Outputs& outputs);
  LogFile(const LogFile&) = delete;
  LogFile& operator=(const LogFile&) = delete;
  ~LogFile();

  bool isWanted() const { return stream_.isOpen(); }
  /// What the file held before goes at the first write, and is backed up unless Whittle wrote it.
  void write(std::string_view text);
  /// Puts `text` in place of all that the file holds, so that no reader sees a part. False for a pipe or
  /// a device, or if it fails; the next `write` then starts the file afresh.
  bool tryToReplace(std::string_view text);

 private:
  void startAfresh();

  fs::path path_;
  Outputs& outputs_;
  fs::path file_;  // where the path leads, if that is a regular file
  Descriptor stream_;
  std::optional<Mark> mark_;  // of what was written to that file
  bool isUnused_ = false;     // the file was made for this run, which has written nothing
};

}  // namespace whittle::inline store

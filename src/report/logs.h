#pragma once

#include <string_view>

#include "base/descriptor.h"
#include "run/options.h"
#include "search/search.h"

namespace whittle::inline report {

/// A file, pipe or device that the user named for output. With an empty path it does nothing.
class LogFile {
 public:
  /// Throws InputError, so that a bad path is found before the run and not after it.
  explicit LogFile(fs::path path);
  ~LogFile();

  bool isWanted() const { return file_.isOpen(); }
  /// What the file held before goes at the first write.
  void write(std::string_view text);
  /// Puts `text` in place of all that the file holds, so that no reader sees a part. False for a pipe or
  /// a device, or if it fails; the next `write` then starts the file afresh.
  bool tryToReplace(std::string_view text);

 private:
  bool isRegularFile() const;

  fs::path path_;
  Descriptor file_;
  bool isNew_ = false;
  bool written_ = false;
  bool replaced_ = false;
};

/// For `--trace`.
std::string traceLine(uint64_t number, const Step& step);

/// For `--log-lists`.
std::string listLine(const ListOutcome& list);

}  // namespace whittle::inline report

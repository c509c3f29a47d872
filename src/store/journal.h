#pragma once

#include <chrono>
#include <filesystem>
#include <optional>
#include <string_view>

#include "base/descriptor.h"
#include "store/state_format.h"

namespace whittle::inline store {

/// The resume state: a file that grows by a line for each finished test.
/// Its lock keeps a second run away, also one on another machine.
class Journal {
 public:
  /// Throws InputError if the file cannot be made, is the user's, or a live run holds it.
  explicit Journal(std::filesystem::path path);
  ~Journal();

  /// Nothing if no earlier run left any state. New lines then follow the sound ones.
  std::optional<SavedState> recover();
  void restart(const Fingerprint& fingerprint, const TestTraits& traits);
  void record(const TestTraits& traits);
  void record(const Digest& key, const Verdict& verdict);
  /// For a run that has nothing left to do.
  void discard() { truncate(0); }

 private:
  void truncate(size_t size);
  void append(std::string_view text);

  std::filesystem::path path_;
  Descriptor file_;
  std::chrono::steady_clock::time_point syncedAt_;
};

}  // namespace whittle::inline store

#pragma once

#include <chrono>
#include <filesystem>
#include <optional>
#include <string_view>

#include "base/descriptor.h"
#include "base/digest.h"
#include "run/habits.h"
#include "search/search.h"

namespace whittle {

/// What a run's outcomes depend on.
struct Fingerprint {
  Digest input;
  Digest property;
};

struct SavedState {
  Fingerprint fingerprint;
  OutcomeCache outcomes;
  Habits habits;
  size_t soundBytes = 0;  // what follows was torn by a kill, or is damaged
};

/// Throws InputError if the head is damaged or of another version.
SavedState parseState(std::string_view text);

/// The resume state: a file that grows by a line for each finished test.
/// Its lock keeps two runs from writing the same result.
class Journal {
 public:
  /// Throws InputError if the file cannot be made, or a live run holds it.
  explicit Journal(std::filesystem::path path);
  ~Journal();

  /// Nothing if no earlier run left any state. New lines then follow the sound ones.
  std::optional<SavedState> recover();
  /// With the usual habits it writes version 1, which release 0.1 reads too.
  void restart(const Fingerprint& fingerprint, const Habits& habits);
  /// For habits that were unusual at the restart.
  void record(const Habits& habits);
  void record(const Digest& key, bool interesting);
  /// For a run that has nothing left to do.
  void discard() { truncate(0); }

 private:
  void truncate(size_t size);
  void append(std::string_view text);

  std::filesystem::path path_;
  Descriptor file_;
  std::chrono::steady_clock::time_point syncedAt_;
};

}  // namespace whittle

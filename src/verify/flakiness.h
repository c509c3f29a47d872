#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace whittle::inline verify {

/// Runs of the test, and how many of them passed.
struct RunCount {
  uint64_t passes = 0;
  uint64_t runs = 0;

  void add(bool passed) { *this += {.passes = passed ? 1U : 0U, .runs = 1}; }
  RunCount& operator+=(const RunCount& other) {
    passes += other.passes;
    runs += other.runs;
    return *this;
  }
  bool operator==(const RunCount&) const = default;
  double share() const { return runs == 0 ? 0 : static_cast<double>(passes) / static_cast<double>(runs); }
};

/// What hangs on a verdict.
enum class Decision {
  Candidate,  // one gain, which a later look can take back
  BestFile,   // all the work so far
};

/// What is known of the test's two errors: it may miss the bug, and it may pass without it.
/// Until it has given two answers for one file, one run decides. From then on, a file is run until
/// Wald's sequential test is sure which of the two rates of passing it has.
struct Flakiness {
  bool isFlaky = false;
  RunCount withBug;       // the latest runs only, since the rate may drift as the file shrinks
  RunCount withoutBug;    // of the files that were judged so
  RunCount whenEmpty;     // the one file that surely lacks the bug
  uint64_t setbacks = 0;  // how often gains had to be taken back

  /// Whether a file with these runs has the bug, or nothing if that takes another run.
  std::optional<bool> verdict(const RunCount& count, Decision decision) const;
  void learn(const RunCount& count, bool hasBug);
  /// Completes "the test ...".
  std::string describe() const;

  bool operator==(const Flakiness&) const = default;
};

}  // namespace whittle::inline verify

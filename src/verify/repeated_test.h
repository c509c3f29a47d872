#pragma once

#include "inputs/options.h"
#include "oracle/oracle.h"
#include "verify/flakiness.h"

namespace whittle::inline verify {

/// The runs of one file, up to a verdict.
class RepeatedTest {
 public:
  RepeatedTest(const InputOptions& options, Flakiness& flakiness, Decision decision)
      : options_(options), flakiness_(flakiness), decision_(decision) {}

  /// Whether the file has the bug, or nothing if that takes another run. A verdict adds to the known rates.
  std::optional<bool> add(const Outcome& outcome);
  uint64_t runs() const { return all_.runs; }

 private:
  std::optional<bool> verdict() const;

  const InputOptions& options_;
  Flakiness& flakiness_;
  Decision decision_;
  RunCount all_;
  RunCount sinceFirstPass_;  // unbiased, since files with an unlucky start never get that far
};

}  // namespace whittle::inline verify

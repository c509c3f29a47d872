#pragma once

#include "oracle/oracle.h"
#include "run/flakiness.h"
#include "run/options.h"

namespace whittle {

/// The runs of one file, up to a verdict.
class Hearing {
 public:
  Hearing(const RunOptions& options, Flakiness& flakiness, Stakes stakes)
      : options_(options), flakiness_(flakiness), stakes_(stakes) {}

  /// Whether the file has the bug, or nothing if that takes another run. A verdict adds to the known rates.
  std::optional<bool> add(const Outcome& outcome);
  uint64_t runs() const { return all_.runs; }

 private:
  std::optional<bool> verdict() const;

  const RunOptions& options_;
  Flakiness& flakiness_;
  Stakes stakes_;
  RunCount all_;
  RunCount sinceFirstPass_;  // unbiased, since files with an unlucky start never get that far
};

}  // namespace whittle

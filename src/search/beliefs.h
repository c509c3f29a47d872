#pragma once

#include "search/trial.h"

namespace whittle {

/// All that outcomes have taught.
struct Beliefs {
  Beliefs(size_t tokens, const StrategyOptions& options);

  Outlook outlookOf(const Trial& trial) const;
  void learn(const Trial& trial, bool interesting);
  /// Follows a gain into its tree.
  void move(const Tree& from, const Tree& to);

  Suspicion suspicion;
  Experience experience;
  bool suspects;
  uint64_t outcomes = 0;
};

}  // namespace whittle

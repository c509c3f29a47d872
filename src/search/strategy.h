#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "search/strategy_options.h"
#include "tree/tree.h"

namespace whittle {

struct Candidate {
  std::string text;
  std::string_view pass;
  std::string detail;
  double chance = 0;  // of being interesting; steers speculation, and nothing else
};

/// A copyable step machine that proposes candidates. What it proposes depends on the reported
/// outcomes alone, so the search may copy it, assume an outcome and run ahead.
class Strategy {
 public:
  virtual ~Strategy() = default;

  virtual std::unique_ptr<Strategy> clone() const = 0;
  /// Nothing when done.
  virtual std::optional<Candidate> next() = 0;
  /// The candidates that come after the one from `next()`, whatever the outcomes. Each is made when it is
  /// needed, and is reported in its turn with no call of `next()`.
  virtual std::vector<std::function<Candidate()>> followers() const { return {}; }
  virtual void report(bool interesting) = 0;
  virtual const TreePtr& tree() const = 0;
  /// Called when `next()` gave nothing, and no outcome before that was a guess. True if it has more now.
  virtual bool goOn() { return false; }
  /// Goes on from a smaller tree that was found elsewhere, and keeps what it has learnt. False if it cannot.
  virtual bool moveTo(const TreePtr& /*smaller*/) { return false; }
  /// The minimizer runs that ended since the last call.
  virtual std::vector<ListOutcome> takeLists() { return {}; }
};

std::unique_ptr<Strategy> makeStrategy(TreePtr start, const StrategyOptions& options);

}  // namespace whittle

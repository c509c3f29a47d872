#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/verdict.h"
#include "search/lazy_text.h"
#include "search/strategy_options.h"
#include "tree/tree.h"

namespace whittle::inline search {

enum class Turn : uint8_t { Alone, OpensRound, InRound };

struct TestRequest {
  LazyTextPtr text;
  std::string_view pass;
  std::string detail;
  double chance = 0;  // of being interesting; steers speculation, and nothing else
  Turn turn = Turn::Alone;
};

/// Gets a text and the chance that it will be asked. Returns false when it has seen enough.
using ProspectViewer = std::function<bool(const LazyTextPtr&, double chance)>;

/// A copyable step machine that proposes candidates. What it proposes depends on the reported
/// outcomes alone, so the search may copy it, assume an outcome and run ahead.
class Strategy {
 public:
  virtual ~Strategy() = default;

  virtual std::unique_ptr<Strategy> clone() const = 0;
  /// Nothing when done.
  virtual std::optional<TestRequest> next() = 0;
  /// The texts that are likely to be asked after the one from `next()`, in order. They steer running ahead.
  virtual void showProspects(const ProspectViewer& /*view*/) const {}
  virtual void report(const Verdict& verdict) = 0;
  virtual const TreePtr& tree() const = 0;
  /// Called when `next()` gave nothing, and no outcome before that was a guess. True if it has more now.
  virtual bool goOn() { return false; }
  /// Goes on from a smaller tree that was found elsewhere, and keeps what it has learnt. False if it cannot.
  virtual bool moveTo(const TreePtr& /*smaller*/) { return false; }
  /// The minimizer runs that ended since the last call.
  virtual std::vector<ListOutcome> takeLists() { return {}; }
};

std::unique_ptr<Strategy> makeStrategy(TreePtr start, const StrategyOptions& options);

}  // namespace whittle::inline search

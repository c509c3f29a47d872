#pragma once

#include "names/retention.h"
#include "passes/passes.h"
#include "search/flaws.h"
#include "search/strategy_options.h"

namespace whittle::inline search {

/// A tree with all that names tell of it. Its parts refer to each other, so it stays where it is made.
struct Analysis {
  Analysis(TreePtr tree, const StrategyOptions& options);
  Analysis(const Analysis&) = delete;
  Analysis& operator=(const Analysis&) = delete;

  TreePtr tree;
  Outline outline;
  Names names;
  References references;
  Retention retention;
  std::shared_ptr<const HarmlessFlaws> harmless;  // null unless it is small
  bool isLaidOut;                                 // it is small, and has the layout of a result
};

}  // namespace whittle::inline search

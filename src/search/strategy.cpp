#include "search/strategy.h"

#include "passes/passes.h"
#include "search/auto.h"
#include "search/hdd.h"
#include "search/perses.h"
#include "search/token_list.h"
#include "search/with_suggestions.h"

namespace whittle::inline search {

std::unique_ptr<Strategy> makeStrategy(TreePtr start, const StrategyOptions& options) {
  if (options.suggest) return std::make_unique<WithSuggestions>(std::move(start), options);
  switch (options.kind) {
    case StrategyKind::Hdd:
      return std::make_unique<Hdd>(std::move(start), options);
    case StrategyKind::Tokens:
      return std::make_unique<TokenList>(std::move(start), options);
    case StrategyKind::Perses:
      return std::make_unique<Perses>(std::move(start), options);
    default:
      return std::make_unique<Auto>(std::move(start), options);
  }
}

std::optional<StrategyKind> strategyNamed(std::string_view name) {
  if (name == "auto") return StrategyKind::Auto;
  if (name == "perses") return StrategyKind::Perses;
  if (name == "hdd") return StrategyKind::Hdd;
  if (name == "tokens") return StrategyKind::Tokens;
  return std::nullopt;
}

std::optional<Effort> effortNamed(std::string_view name) {
  if (name == "quick") return Effort::Quick;
  if (name == "normal") return Effort::Normal;
  if (name == "thorough") return Effort::Thorough;
  return std::nullopt;
}

std::vector<std::string_view> switchableParts() {
  std::vector<std::string_view> parts = {
      "names",  "weights", "freed", "learning", "suspicion", "grouping", "memory",      "sweep",
      "layout", "errors",  "flaws", "repair",   "restarts",  "detours",  "calibration", "focus"};
  for (const Pass& pass : allPasses()) parts.push_back(pass.name);
  return parts;
}

}  // namespace whittle::inline search

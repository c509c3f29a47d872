#pragma once

#include <functional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "minimize/minimizer.h"
#include "search/suggestion.h"

namespace whittle::inline search {

enum class StrategyKind {
  Auto,
  Perses,
  Hdd,
  Tokens,  // the minimizer on the flat list of tokens
};

enum class Effort { Quick, Normal, Thorough };

/// One finished run of a minimizer on a list, under `perses` or `hdd`.
struct ListOutcome {
  Weights weights;
  Elements kept;
};

/// With the test that joins the winners of the round before, it fills sixteen jobs twice.
constexpr unsigned kDefaultWidth = 31;

struct StrategyOptions {
  StrategyKind kind = StrategyKind::Auto;
  MinimizerOptions minimizer;
  bool fixpoint = true;  // false: one round of `perses`, `hdd` or `tokens`
  Effort effort = Effort::Normal;
  bool keepNames = false;
  std::set<std::string, std::less<>> without;  // parts of `auto` to switch off
  std::function<void(const ListOutcome&)> onList;
  unsigned width = kDefaultWidth;  // the most tests in one round of `auto`
  Suggest suggest;                 // empty if the user has no passes of their own

  bool uses(std::string_view part) const { return !without.contains(part); }
  bool usesFreed() const { return uses("freed") && uses("weights"); }
};

/// From `auto`, `perses`, `hdd` or `tokens`.
std::optional<StrategyKind> strategyNamed(std::string_view name);

/// From `quick`, `normal` or `thorough`.
std::optional<Effort> effortNamed(std::string_view name);

/// The names that `without` may hold.
std::vector<std::string_view> switchableParts();

}  // namespace whittle::inline search

#pragma once

#include <map>
#include <memory>
#include <optional>
#include <unordered_set>

#include "search/strategy.h"

namespace whittle::inline search {

/// Tests the suggestions for one tree, those that save most first. It starts with all at once. A failure
/// halves the group, and a success doubles the next one.
class SuggestionTurn {
 public:
  /// Suggestions that have failed by themselves, by what they cut and put, and the text around it.
  using Failures = std::unordered_set<uint64_t>;

  /// Unless it is `thorough`, it ends where gains get small, or after a few failures.
  SuggestionTurn(TreePtr base, std::vector<Suggestion> suggestions, Failures failures, bool thorough);

  std::optional<TestRequest> next();
  void report(bool interesting);

  const TreePtr& tree() const { return tree_; }
  bool hasGained() const { return tree_ != base_; }
  Failures takeFailures() { return std::move(failures_); }

 private:
  /// By where they begin in the base's text. They point into `suggestions_`.
  using Taken = std::map<size_t, const Splice*>;

  static bool add(const Suggestion& suggestion, Taken& taken);
  uint64_t keyOf(const Suggestion& suggestion) const;
  void moveOn(bool interesting);

  TreePtr base_;
  TreePtr tree_;
  std::shared_ptr<const std::vector<Suggestion>> suggestions_;
  Failures failures_;
  bool thorough_;
  Taken taken_;
  size_t next_ = 0;  // the group is `width_` suggestions from here
  size_t width_ = 0;
  size_t failedTests_ = 0;
  size_t passedTests_ = 0;
  Taken tried_;
  TreePtr triedTree_;
};

}  // namespace whittle::inline search

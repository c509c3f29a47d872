#pragma once

#include "search/detours.h"

namespace whittle::inline search {

/// The default strategy, which docs/strategy.md explains. It repeats descents, each from a fresh parse and
/// with nothing learnt, until one gains nothing, and then takes detours. So its end is all that a second run
/// on the result would do, and that run gains nothing.
class Auto final : public Strategy {
 public:
  Auto(TreePtr start, const StrategyOptions& options);

  std::unique_ptr<Strategy> clone() const override { return std::make_unique<Auto>(*this); }
  std::optional<TestRequest> next() override;
  void showProspects(const ProspectViewer& view) const override;
  void report(const Verdict& verdict) override;
  const TreePtr& tree() const override { return descent_.tree(); }
  bool moveTo(const TreePtr& smaller) override;

 private:
  /// False if the last descent has changed nothing.
  bool restart();

  std::shared_ptr<const StrategyOptions> options_;
  Descent descent_;
  Size startSize_;  // of the descent's first file
  Digest startText_;
  bool hasOnlyLaidOut_ = false;  // the descent before this one
  uint64_t tests_ = 0;           // of all descents
  std::vector<Digest> asked_;    // by this descent, of a small file
  std::optional<Detours> detours_;
};

}  // namespace whittle::inline search

#pragma once

#include "search/grouping.h"
#include "search/strategy.h"

namespace whittle {

/// The default strategy. It always tests the group of edits that promises most, from all passes and the
/// whole tree, and learns from each outcome. See docs/strategy.md.
class Auto final : public Strategy {
 public:
  Auto(TreePtr start, const StrategyOptions& options);

  std::unique_ptr<Strategy> clone() const override { return std::make_unique<Auto>(*this); }
  std::optional<Candidate> next() override;
  void report(bool interesting) override;
  const TreePtr& tree() const override { return tree_; }

 private:
  bool uses(std::string_view part) const { return !options_->without.contains(part); }
  uint32_t grain() const;
  Group bestNewGroup() const;
  Group choose();
  Group sweep();
  std::optional<Candidate> nextLayout();
  void accept();

  std::shared_ptr<const StrategyOptions> options_;
  TreePtr tree_;
  uint64_t parsedAt_;  // the token count at the last parse
  uint64_t fineness_;  // how many grains the file is cut into
  Suspicion suspicion_;
  Experience experience_;
  std::shared_ptr<const Agenda> agenda_;
  Group group_;
  Edit edit_;
  uint32_t sweepVersion_ = 0;                        // of the file when the sweep began
  std::set<uint64_t> failedGroups_;                  // on this file, by their moves
  uint32_t failedInARow_ = 0;                        // groups, since the last gain or single edit
  std::optional<std::vector<std::string>> layouts_;  // yet to try
};

}  // namespace whittle

#include "search/paper_strategy.h"

#include <algorithm>
#include <numeric>

#include "tree/reparse.h"

namespace whittle::inline search {

PaperStrategy::PaperStrategy(TreePtr start, const StrategyOptions& options)
    : tree_(std::move(start)),
      minimizerOptions_(options.minimizer),
      fixpoint_(options.fixpoint),
      logsLists_(static_cast<bool>(options.onList)) {}

void PaperStrategy::minimize(std::vector<NodeIndex> nodes, bool mayEmpty) {
  items_ = std::move(nodes);
  weights_.clear();
  for (const NodeIndex node : items_) weights_.push_back(tree_->nodes[node].weight);
  minimizer_ = makeMinimizer(minimizerOptions_, weights_, mayEmpty);
}

TestRequest PaperStrategy::propose(Edit edit, std::string_view pass) {
  pending_ = std::move(edit);
  return {std::make_shared<LazyText>(print(*tree_, pending_)), pass, {}, recentSuccess_};
}

Edit PaperStrategy::commentRemoval(const Elements& comments) const {
  Edit edit;
  auto next = comments.begin();
  for (uint32_t i = 0; i < tree_->tokens.size() && next != comments.end(); ++i) {
    if (tree_->tokens[i].role != Role::Comment || tree_->tokens[i].origin != items_[*next]) continue;
    edit.rewrites.push_back({i, i + 1});
    ++next;
  }
  return edit;
}

std::optional<TestRequest> PaperStrategy::nextOfList() {
  while (const std::optional<Elements> deleted = minimizer_->next()) {
    if (phase_ == Phase::SomeComments) return propose(commentRemoval(*deleted), "comments");
    std::vector<NodeIndex> nodes;
    for (const uint32_t element : *deleted) {
      if (items_[element] != kNoNode) nodes.push_back(items_[element]);
    }
    Edit edit = removal(nodes);
    if (sizeAfter(*tree_, cutsOf(*tree_, edit)) < tree_->size) return propose(std::move(edit), "minimize");
    minimizer_->report(false);
  }
  if (logsLists_ && phase_ == Phase::Nodes) lists_.push_back({weights_, minimizer_->kept()});
  minimizer_ = nullptr;
  return std::nullopt;
}

std::optional<TestRequest> PaperStrategy::next() {
  while (phase_ != Phase::Done) {
    if (minimizer_) {
      if (std::optional<TestRequest> request = nextOfList()) return request;
    } else if (hoist_) {
      return propose({.hoists = {*hoist_}}, "hoist");
    } else if (phase_ == Phase::AllComments) {
      items_.clear();
      for (const Token& token : tree_->tokens) {
        if (token.role == Role::Comment) items_.push_back(token.origin);
      }
      Elements all(items_.size());
      std::iota(all.begin(), all.end(), 0);
      if (!all.empty()) return propose(commentRemoval(all), "comments");
      phase_ = Phase::SomeComments;
    } else if (phase_ == Phase::SomeComments) {
      phase_ = Phase::Nodes;
      startRound();
    } else if (!advance()) {
      phase_ = fixpoint_ && gained_ ? Phase::AllComments : Phase::Done;
      if (phase_ != Phase::Done) tree_ = reparse(tree_);
      gained_ = false;
    }
  }
  return std::nullopt;
}

void PaperStrategy::report(const Verdict& verdict) {
  const bool interesting = verdict.interesting;
  recentSuccess_ += (static_cast<double>(interesting) - recentSuccess_) / 16;
  hoist_.reset();
  if (minimizer_) minimizer_->report(interesting);
  if (phase_ == Phase::AllComments) {
    phase_ = Phase::SomeComments;
    if (!interesting) minimizer_ = makeMinimizer(minimizerOptions_, Weights(items_.size(), 1), false);
  }
  if (!interesting) return;
  std::vector<NodeIndex> moved;
  tree_ = std::make_shared<const Tree>(apply(*tree_, pending_, &moved));
  if (phase_ != Phase::Nodes) return;
  gained_ = true;
  for (NodeIndex& item : items_) item = item < moved.size() ? moved[item] : kNoNode;
  accepted(moved);
}

}  // namespace whittle::inline search

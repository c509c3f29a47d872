#include "search/descent.h"

#include <algorithm>
#include <utility>

#include "passes/layout.h"
#include "tree/reparse.h"

namespace whittle::inline search {

Descent::Descent(TreePtr start, std::shared_ptr<const StrategyOptions> options)
    : options_(std::move(options)),
      tree_(std::move(start)),
      parsedAt_(tree_->size.tokens),
      beliefs_(std::make_shared<const Beliefs>(tree_->tokens.size(), *options_)) {}

uint32_t Descent::grain() const {
  return std::max<uint64_t>(1, (proposalSet_ ? proposalSet_->tree() : *tree_).size.tokens / grains_);
}

const TreePtr& Descent::tree() const {
  if (!tree_ && round_) tree_ = round_->best()->file->tree();
  return tree_;
}

bool Descent::startRound() {
  if (!proposalSet_) {
    proposalSet_ = std::make_shared<const ProposalSet>(std::make_shared<const Analysis>(tree_, *options_),
                                                       *beliefs_, grain(), *options_);
  }
  const auto plan = std::make_shared<Plan>(proposalSet_, *beliefs_, *options_);
  if (!plan->isEmpty()) round_.emplace(plan, beliefs_, *options_);
  return round_.has_value();
}

void Descent::endRound() {
  Beliefs beliefs = round_->beliefs();
  proposalSet_ = round_->proposalSet();
  while (grain() > proposalSet_->grain) grains_ *= 2;
  const bool gained = round_->best() != nullptr;
  if (gained) {
    beliefs.follow(proposalSet_->tree(), *tree());
    proposalSet_ = nullptr;
  }
  round_.reset();
  // A large file is parsed again when it has halved, now that the old tree is gone.
  if (gained && parsedAt_ > model::kEndFile &&
      tree_->size.tokens <= std::max<uint64_t>(model::kSmallFile, parsedAt_ / 2)) {
    const TreePtr edited = std::exchange(tree_, reparse(tree_));
    beliefs.followTokens(*edited, *tree_);
    parsedAt_ = tree_->size.tokens;
  }
  beliefs_ = std::make_shared<const Beliefs>(std::move(beliefs));
}

void Descent::moveTo(const TreePtr& other, bool isDetour) {
  Beliefs beliefs = *beliefs_;
  beliefs.follow(proposalSet_ ? proposalSet_->tree() : *tree(), *other);
  if (isDetour) beliefs.experience.noteDetour();
  beliefs_ = std::make_shared<const Beliefs>(std::move(beliefs));
  tree_ = other;
  parsedAt_ = std::max(parsedAt_, other->size.tokens);
  proposalSet_ = nullptr;
  round_.reset();
  layouts_.clear();
  layout_ = std::min(layout_, Layout::TriedWhenSmall);
}

void Descent::offerLayouts(Layout stage) {
  layout_ = stage;
  if (options_->uses("layout")) layouts_ = layoutsOf(*tree_);
  if (stage == Layout::TriedWhenSmall && !layouts_.empty()) layouts_.resize(1);
}

std::optional<TestRequest> Descent::next() {
  while (layouts_.empty() && layout_ != Layout::TriedAtEnd) {
    if (round_) {
      if (std::optional<TestRequest> request = round_->next()) return request;
      endRound();
    } else if (layout_ == Layout::NotTried && tree_->size.tokens <= model::kEndFile) {
      offerLayouts(Layout::TriedWhenSmall);
    } else if (!startRound()) {
      offerLayouts(Layout::TriedAtEnd);
    }
  }
  if (layouts_.empty()) return std::nullopt;
  return TestRequest{.text = std::make_shared<LazyText>(layouts_.front()),
                     .pass = "layout",
                     .chance = model::kOdds[static_cast<size_t>(Odds::Sure)]};
}

void Descent::showProspects(const ProspectViewer& view) const {
  if (round_) round_->showProspects(view);
}

void Descent::report(const Verdict& verdict) {
  if (round_) {
    if (round_->report(verdict)) tree_ = nullptr;
  } else if (layouts_.empty()) {
    return;
  } else if (verdict.interesting) {
    const Layout stage = layout_;
    moveTo(std::make_shared<const Tree>(parseKeepingOrigins(*tree_, layouts_.front())));
    layout_ = stage;
  } else {
    layouts_.erase(layouts_.begin());
  }
}

}  // namespace whittle::inline search

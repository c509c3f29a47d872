#include "search/auto.h"

#include <algorithm>
#include <utility>

#include "passes/layout.h"
#include "tree/reparse.h"

namespace whittle::inline search {

Auto::Auto(TreePtr start, const StrategyOptions& options)
    : options_(std::make_shared<const StrategyOptions>(options)),
      tree_(std::move(start)),
      parsedAt_(tree_->size.tokens),
      beliefs_(std::make_shared<const Beliefs>(tree_->tokens.size(), options)) {}

uint32_t Auto::grain() const {
  return std::max<uint64_t>(1, (proposalSet_ ? proposalSet_->tree() : *tree_).size.tokens / grains_);
}

const TreePtr& Auto::tree() const {
  if (!tree_ && round_)
    tree_ = std::make_shared<const Tree>(apply(proposalSet_->tree(), round_->best()->edit));
  return tree_;
}

bool Auto::startRound() {
  if (!proposalSet_) {
    proposalSet_ = std::make_shared<const ProposalSet>(std::make_shared<const Analysis>(tree_, *options_),
                                                       beliefs_->suspicion, grain(), *options_);
  }
  const auto plan = std::make_shared<Plan>(proposalSet_, *beliefs_, *options_);
  if (!plan->isEmpty()) round_.emplace(plan, beliefs_, *options_);
  return round_.has_value();
}

void Auto::endRound() {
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
  if (gained && tree_->size.tokens <= std::max<uint64_t>(model::kSmallFile, parsedAt_ / 2)) {
    const TreePtr edited = std::exchange(tree_, reparse(tree_));
    beliefs.suspicion.follow(*edited, *tree_);
    parsedAt_ = tree_->size.tokens;
  }
  beliefs_ = std::make_shared<const Beliefs>(std::move(beliefs));
}

bool Auto::moveTo(const TreePtr& smaller) {
  Beliefs beliefs = *beliefs_;
  beliefs.follow(proposalSet_ ? proposalSet_->tree() : *tree(), *smaller);
  beliefs_ = std::make_shared<const Beliefs>(std::move(beliefs));
  tree_ = smaller;
  proposalSet_ = nullptr;
  round_.reset();
  layouts_.reset();
  return true;
}

std::optional<TestRequest> Auto::nextLayout() {
  if (!layouts_) layouts_ = options_->uses("layout") ? layoutsOf(*tree_) : std::vector<std::string>();
  if (layouts_->empty()) return std::nullopt;
  return TestRequest{.text = std::make_shared<LazyText>(layouts_->front()),
                     .pass = "layout",
                     .chance = model::kOdds[static_cast<size_t>(Odds::Sure)]};
}

std::optional<TestRequest> Auto::next() {
  while (!layouts_ && (round_ || startRound())) {
    if (std::optional<TestRequest> request = round_->next()) return request;
    endRound();
  }
  return nextLayout();
}

void Auto::showProspects(const ProspectViewer& view) const {
  if (round_) round_->showProspects(view);
}

void Auto::report(const Verdict& verdict) {
  const bool interesting = verdict.interesting;
  if (layouts_) {
    if (interesting) tree_ = std::make_shared<const Tree>(parseKeepingOrigins(*tree_, layouts_->front()));
    layouts_->erase(layouts_->begin(), interesting ? layouts_->end() : layouts_->begin() + 1);
  } else if (round_ && round_->report(interesting)) {
    tree_ = nullptr;
  }
}

}  // namespace whittle::inline search

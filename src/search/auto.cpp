#include "search/auto.h"

#include <algorithm>
#include <utility>

#include "passes/layout.h"
#include "tree/reparse.h"

namespace whittle {

Auto::Auto(TreePtr start, const StrategyOptions& options)
    : options_(std::make_shared<const StrategyOptions>(options)),
      tree_(std::move(start)),
      parsedAt_(tree_->size.tokens),
      beliefs_(std::make_shared<const Beliefs>(tree_->tokens.size(), options)) {}

uint32_t Auto::grain() const {
  return std::max<uint64_t>(1, (agenda_ ? agenda_->tree() : *tree_).size.tokens / grains_);
}

const TreePtr& Auto::tree() const {
  if (!tree_ && round_) tree_ = std::make_shared<const Tree>(apply(agenda_->tree(), round_->best()->edit));
  return tree_;
}

bool Auto::startRound() {
  if (!agenda_) {
    agenda_ = std::make_shared<const Agenda>(std::make_shared<const Survey>(tree_, *options_),
                                             beliefs_->suspicion, grain(), *options_);
  }
  const auto plan = std::make_shared<Plan>(agenda_, *beliefs_, *options_);
  if (!plan->isEmpty()) round_.emplace(plan, beliefs_, *options_);
  return round_.has_value();
}

void Auto::endRound() {
  Beliefs beliefs = round_->beliefs();
  agenda_ = round_->agenda();
  while (grain() > agenda_->grain) grains_ *= 2;
  const bool gained = round_->best() != nullptr;
  if (gained) {
    beliefs.move(agenda_->tree(), *tree());
    agenda_ = nullptr;
  }
  round_.reset();
  // A large file is parsed again when it has halved, now that the old tree is gone.
  if (gained && tree_->size.tokens <= std::max<uint64_t>(model::kSmallFile, parsedAt_ / 2)) {
    const TreePtr edited = std::exchange(tree_, reparse(tree_));
    beliefs.suspicion.move(*edited, *tree_);
    parsedAt_ = tree_->size.tokens;
  }
  beliefs_ = std::make_shared<const Beliefs>(std::move(beliefs));
}

bool Auto::moveTo(const TreePtr& smaller) {
  Beliefs beliefs = *beliefs_;
  beliefs.move(agenda_ ? agenda_->tree() : *tree(), *smaller);
  beliefs_ = std::make_shared<const Beliefs>(std::move(beliefs));
  tree_ = smaller;
  agenda_ = nullptr;
  round_.reset();
  layouts_.reset();
  return true;
}

std::optional<Candidate> Auto::nextLayout() {
  if (!layouts_) layouts_ = options_->uses("layout") ? layoutsOf(*tree_) : std::vector<std::string>();
  if (layouts_->empty()) return std::nullopt;
  return Candidate{.draft = std::make_shared<Draft>(layouts_->front()),
                   .pass = "layout",
                   .chance = model::kOdds[static_cast<size_t>(Odds::Sure)]};
}

std::optional<Candidate> Auto::next() {
  while (!layouts_ && (round_ || startRound())) {
    if (std::optional<Candidate> candidate = round_->next()) return candidate;
    endRound();
  }
  return nextLayout();
}

void Auto::showProspects(const ProspectViewer& view) const {
  if (round_) round_->showProspects(view);
}

void Auto::report(bool interesting) {
  if (layouts_) {
    if (interesting) tree_ = std::make_shared<const Tree>(parseKeepingOrigins(*tree_, layouts_->front()));
    layouts_->erase(layouts_->begin(), interesting ? layouts_->end() : layouts_->begin() + 1);
  } else if (round_ && round_->report(interesting)) {
    tree_ = nullptr;
  }
}

}  // namespace whittle

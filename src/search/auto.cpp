#include "search/auto.h"

#include <algorithm>
#include <utility>

#include "passes/layout.h"
#include "search/planner.h"
#include "tree/reparse.h"

namespace whittle {

Auto::Auto(TreePtr start, const StrategyOptions& options)
    : options_(std::make_shared<const StrategyOptions>(options)),
      tree_(std::move(start)),
      parsedAt_(tree_->size.tokens),
      beliefs_(std::make_shared<const Beliefs>(Beliefs{
          Suspicion(tree_->tokens.size()), Experience(options.uses("learning"), options.uses("memory"))})) {}

uint32_t Auto::grain() const { return std::max<uint64_t>(1, tree_->size.tokens / grains_); }

const TreePtr& Auto::tree() const {
  if (!tree_ && round_) tree_ = std::make_shared<const Tree>(apply(agenda_->tree(), round_->best()->edit));
  return tree_;
}

bool Auto::startRound() {
  const std::shared_ptr<const Survey> survey =
      agenda_ ? agenda_->survey : std::make_shared<const Survey>(tree_, *options_);
  for (;; grains_ *= 2, agenda_ = nullptr) {
    if (!agenda_) agenda_ = std::make_shared<const Agenda>(survey, beliefs_->suspicion, grain(), *options_);
    Plan plan = planRound(agenda_, beliefs_->experience, beliefs_->suspicion, *options_);
    double expected = 0;
    for (const Trial& trial : plan.trials) {
      for (const Member& member : trial.members) expected += trial.chance * member.gain();
      if (!plan.isOneList) break;
    }
    if (grain() > 1 && expected < grain() * model::kLeastGrains) continue;
    if (plan.trials.empty()) return false;
    round_.emplace(std::make_shared<const Plan>(std::move(plan)), options_);
    return true;
  }
}

void Auto::endRound() {
  const Round& round = *round_;
  Beliefs beliefs = *beliefs_;
  const bool suspects = options_->uses("suspicion");
  const std::vector<Trial>& trials = round.plan().trials;
  for (size_t i = 0; i < trials.size(); ++i) {
    if (round.isTaken(i)) {
      beliefs.experience.succeeded(trials[i].members);
      if (suspects) beliefs.suspicion.succeeded(trials[i].cuts);
    } else if (round.isRefused(i)) {
      beliefs.experience.failed(trials[i].members, trials[i].spared);
      if (suspects) beliefs.suspicion.failed(trials[i].cuts, trials[i].validity);
    }
  }
  const bool gained = round.best() != nullptr;
  if (gained) {
    beliefs.suspicion.move(agenda_->tree(), *tree());
    beliefs.experience.noteNewFile();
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
  beliefs.suspicion.move(agenda_ ? agenda_->tree() : *tree(), *smaller);
  beliefs.experience.noteNewFile();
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
  return Candidate{
      .text = layouts_->front(), .pass = "layout", .chance = model::kOdds[static_cast<size_t>(Odds::Sure)]};
}

std::optional<Candidate> Auto::next() {
  while (!layouts_ && (round_ || startRound())) {
    if (std::optional<Candidate> candidate = round_->next()) return candidate;
    endRound();
  }
  return nextLayout();
}

std::vector<std::function<Candidate()>> Auto::followers() const {
  return round_ ? round_->followers() : Strategy::followers();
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

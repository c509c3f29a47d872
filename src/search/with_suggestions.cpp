#include "search/with_suggestions.h"

#include <utility>

namespace whittle::inline search {

WithSuggestions::WithSuggestions(TreePtr start, StrategyOptions options)
    : suggest_(std::exchange(options.suggest, nullptr)) {
  options_ = std::make_shared<const StrategyOptions>(std::move(options));
  inner_ = makeStrategy(std::move(start), *options_);
}

// It gives nothing where the passes must be asked, so that they never see a guess.
std::optional<TestRequest> WithSuggestions::next() {
  if (turn_) return turn_->next();
  if (!asked_ || 2 * tree()->text.size() < asked_->text.size()) return std::nullopt;
  std::optional<TestRequest> request = inner_->next();
  innerIsDone_ = !request;
  return request;
}

void WithSuggestions::showProspects(const ProspectViewer& view) const {
  if (!turn_) inner_->showProspects(view);
}

void WithSuggestions::report(const Verdict& verdict) {
  turn_ ? turn_->report(verdict.interesting) : inner_->report(verdict);
}

bool WithSuggestions::goOn() {
  const TreePtr current = tree();
  if (turn_) {
    failures_ = turn_->takeFailures();
    if (!turn_->hasGained()) {
      turn_.reset();
      if (current == inner_->tree()) return !innerIsDone_;
      if (!inner_->moveTo(current)) inner_ = makeStrategy(current, *options_);
      innerIsDone_ = false;
      return true;
    }
  } else if (innerIsDone_) {
    failures_.clear();  // they failed on another text
  }
  if (!asked_ || asked_->text != current->text)
    answers_ = std::make_shared<const std::vector<Suggestion>>(suggest_(*current));
  asked_ = current;
  turn_.emplace(current, *answers_, std::move(failures_), innerIsDone_);
  return true;
}

}  // namespace whittle::inline search

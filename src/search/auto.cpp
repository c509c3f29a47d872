#include "search/auto.h"

namespace whittle::inline search {

Auto::Auto(TreePtr start, const StrategyOptions& options)
    : options_(std::make_shared<const StrategyOptions>(options)),
      descent_(std::move(start), options_),
      startSize_(tree()->size),
      startText_(digestOf(tree()->text)) {}

bool Auto::restart() {
  if (!options_->uses("restarts") || digestOf(tree()->text) == startText_) return false;
  const auto fresh = std::make_shared<const Tree>(tree()->language->parse(tree()->text));
  // Each start must be smaller than the one before the last, or the run might never end.
  const bool isSmaller = fresh->size < startSize_;
  if (fresh->size > tree()->size || (!isSmaller && hasOnlyLaidOut_)) return false;
  hasOnlyLaidOut_ = !isSmaller;
  startSize_ = fresh->size;
  startText_ = digestOf(fresh->text);
  descent_ = Descent(fresh, options_);
  asked_.clear();
  return true;
}

std::optional<TestRequest> Auto::next() {
  while (!detours_) {
    if (std::optional<TestRequest> request = descent_.next()) {
      if (tree()->size.tokens <= model::kEndFile) asked_.push_back(digestOf(request->text->take()));
      return request;
    }
    if (options_->effort == Effort::Quick) return std::nullopt;
    if (restart()) continue;
    if (!options_->uses("detours") || tree()->size.tokens > model::kEndFile) return std::nullopt;
    const double share =
        options_->effort == Effort::Thorough ? model::kDetourShareIfThorough : model::kDetourShare;
    detours_.emplace(descent_, asked_, share * static_cast<double>(tests_), options_);
  }
  return detours_->next();
}

void Auto::showProspects(const ProspectViewer& view) const {
  detours_ ? detours_->showProspects(view) : descent_.showProspects(view);
}

void Auto::report(const Verdict& verdict) {
  if (!detours_) {
    ++tests_;
    descent_.report(verdict);
  } else if (std::optional<Descent> escaped = detours_->report(verdict)) {
    descent_ = std::move(*escaped);
    detours_.reset();
  }
}

bool Auto::moveTo(const TreePtr& smaller) {
  descent_.moveTo(smaller);
  detours_.reset();
  return true;
}

}  // namespace whittle::inline search

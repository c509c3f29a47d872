#include "search/suggestion_turn.h"

#include <algorithm>

#include "base/digest.h"

namespace whittle::inline search {
namespace {

// While the strategy has more to do, a test must promise this share of the text, and few may fail.
constexpr int64_t kLeastShare = 50;
constexpr size_t kMostFailures = 8;
constexpr size_t kContext = 16;  // bytes on each side, by which a suggestion is known again

int64_t bytesSavedBy(const Suggestion& suggestion) {
  int64_t saved = 0;
  for (const Splice& splice : suggestion.splices)
    saved += static_cast<int64_t>(splice.end - splice.begin) - static_cast<int64_t>(splice.text.size());
  return saved;
}

}  // namespace

SuggestionTurn::SuggestionTurn(TreePtr base, std::vector<Suggestion> suggestions, Failures failures,
                               bool thorough)
    : base_(std::move(base)), tree_(base_), failures_(std::move(failures)), thorough_(thorough) {
  std::erase_if(suggestions,
                [&](const Suggestion& suggestion) { return failures_.contains(keyOf(suggestion)); });
  std::ranges::stable_sort(suggestions, std::greater(), bytesSavedBy);
  width_ = suggestions.size();
  suggestions_ = std::make_shared<const std::vector<Suggestion>>(std::move(suggestions));
}

uint64_t SuggestionTurn::keyOf(const Suggestion& suggestion) const {
  uint64_t key = 0;
  for (const Splice& splice : suggestion.splices) {
    const size_t before = std::min(splice.begin, kContext);
    const size_t length = splice.end - splice.begin;
    const std::string_view around =
        std::string_view(base_->text).substr(splice.begin - before, before + length + kContext);
    key = digestOf(around, digestOf(splice.text, mix(key, length)).low).low;
  }
  return key;
}

/// Adds all of a suggestion, or nothing if it overlaps what is there.
bool SuggestionTurn::add(const Suggestion& suggestion, Taken& taken) {
  for (const Splice& splice : suggestion.splices) {
    const auto after = taken.lower_bound(splice.begin);
    if (after != taken.end() && after->first < std::max(splice.end, splice.begin + 1)) return false;
    if (after != taken.begin() && std::prev(after)->second->end > splice.begin) return false;
  }
  for (const Splice& splice : suggestion.splices) taken[splice.begin] = &splice;
  return true;
}

std::optional<TestRequest> SuggestionTurn::next() {
  while (next_ < suggestions_->size() && (thorough_ || failedTests_ < kMostFailures + passedTests_)) {
    width_ = std::min(width_, suggestions_->size() - next_);
    tried_ = taken_;
    int64_t saved = 0;
    size_t members = 0;
    for (size_t i = next_; i < next_ + width_; ++i) {
      if (!add((*suggestions_)[i], tried_)) continue;
      saved += bytesSavedBy((*suggestions_)[i]);
      ++members;
    }
    if (members == 0) {
      next_ += width_;
      continue;
    }
    if (!thorough_ && saved * kLeastShare < static_cast<int64_t>(tree_->text.size())) break;
    Splices splices;
    for (const auto& [begin, splice] : tried_) splices.push_back(*splice);
    triedTree_ = std::make_shared<const Tree>(parseSpliced(*base_, splices));
    if (triedTree_->size >= tree_->size) {
      moveOn(false);
      continue;
    }
    std::string detail = (*suggestions_)[next_].source;
    if (members > 1) detail += " and " + std::to_string(members - 1) + " more";
    const double chance =
        static_cast<double>(passedTests_ + 1) / static_cast<double>(passedTests_ + failedTests_ + 2);
    return TestRequest{.text = std::make_shared<LazyText>(triedTree_->text),
                       .pass = "own",
                       .detail = std::move(detail),
                       .chance = chance};
  }
  return std::nullopt;
}

void SuggestionTurn::report(bool interesting) {
  ++(interesting ? passedTests_ : failedTests_);
  if (interesting) {
    taken_ = std::move(tried_);
    tree_ = triedTree_;
  }
  moveOn(interesting);
}

void SuggestionTurn::moveOn(bool interesting) {
  if (interesting) {
    next_ += width_;
    width_ *= 2;
  } else if (width_ > 1) {
    width_ /= 2;
  } else {
    failures_.insert(keyOf((*suggestions_)[next_++]));
  }
}

}  // namespace whittle::inline search

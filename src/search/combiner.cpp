#include "search/combiner.h"

#include <numeric>

namespace whittle::inline search {

Combiner::Combiner(std::vector<const Candidate*> winners, const StrategyOptions& options)
    : options_(&options),
      parts_(std::move(winners)),
      fates_(parts_.size(), Fate::Open),
      given_(1),
      size_(parts_.front()->size),
      isSettled_(parts_.size() == 1) {
  fates_.front() = Fate::Taken;
}

Combiner::Combiner(const Choice& list, const StrategyOptions& options)
    : options_(&options),
      list_(&list),
      fates_(list.candidates.size(), Fate::Refused),
      size_(list.candidates.front().proposalSet->tree().size) {
  for (const Candidate& candidate : list.candidates) parts_.push_back(&candidate);
}

std::shared_ptr<const Candidate> Combiner::joined() const {
  std::vector<Fate> fates = fates_;
  for (const uint32_t element : offered_) fates[given_ + element] = Fate::Taken;
  // Winners mostly agree, until they have been seen not to.
  const Odds odds = minimizer_ || list_ ? Odds::Even : Odds::Sure;
  Candidate candidate{.proposalSet = parts_.front()->proposalSet,
                      .outlook = {.chance = model::kOdds[static_cast<size_t>(odds)]}};
  for (size_t i = 0; i < parts_.size(); ++i) {
    if (fates[i] != Fate::Taken) continue;
    candidate.members.insert(candidate.members.end(), parts_[i]->members.begin(), parts_[i]->members.end());
    candidate.edit.add(parts_[i]->edit);
  }
  // Winners go as they were tested, without what they free only together.
  list_ ? candidate.complete(list_->anchors) : candidate.measure();
  return std::make_shared<const Candidate>(std::move(candidate));
}

std::shared_ptr<const Candidate> Combiner::next() {
  const size_t open = parts_.size() - given_;
  while (!isSettled_ && (list_ || conflicts_ < model::kMostConflicts + model::kConflictsPerWinner * open)) {
    if (minimizer_) {
      offered_ = minimizer_->next().value_or(Elements());
      if (offered_.empty()) break;
    } else {
      offered_.resize(open);
      std::iota(offered_.begin(), offered_.end(), 0);
    }
    std::shared_ptr<const Candidate> offer = joined();
    offeredSize_ = offer->size;
    if (offer->size < size_) return offer;
    report(false);
  }
  return nullptr;
}

void Combiner::startMinimizer() {
  Weights weights;
  for (size_t i = given_; i < parts_.size(); ++i) weights.push_back(weightOf(parts_[i]->gain, *options_));
  // One of them at least is in the way.
  std::vector<double> needed(weights.size(), 1 / (static_cast<double>(weights.size()) / 2 + 1));
  minimizer_ = isProbabilistic(options_->minimizer.kind)
                   ? makeInformedMinimizer(options_->minimizer, std::move(weights), std::move(needed))
                   : makeMinimizer(options_->minimizer, std::move(weights), true);
}

void Combiner::report(bool interesting) {
  if (interesting) {
    for (const uint32_t element : offered_) fates_[given_ + element] = Fate::Taken;
    size_ = offeredSize_;
  } else {
    ++conflicts_;
    if (offered_.size() == 1) fates_[given_ + offered_[0]] = Fate::Refused;
  }
  if (minimizer_) {
    minimizer_->report(interesting);
  } else if (interesting) {
    isSettled_ = true;
  } else {
    startMinimizer();
  }
}

void Combiner::teach(Beliefs& beliefs) const {
  for (size_t i = 0; i < parts_.size(); ++i) {
    if (fates_[i] == Fate::Refused || (list_ && fates_[i] == Fate::Taken))
      beliefs.learn(*parts_[i], fates_[i] == Fate::Taken);
  }
}

}  // namespace whittle::inline search

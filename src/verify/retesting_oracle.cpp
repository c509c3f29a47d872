#include "verify/retesting_oracle.h"

#include <utility>

#include "verify/direct_tester.h"

namespace whittle::inline verify {
namespace {

constexpr uint64_t kLookId = UINT64_MAX;
constexpr std::string_view kRepeats = "repeats";
constexpr uint64_t kMostStalledBytes = 64 << 20;

/// An entry counts as a byte, so that a deleted file makes a difference.
uint64_t sizeOf(const TestFiles& files) {
  uint64_t size = files.size();
  for (const TestFile& file : files) size += file.bytes ? file.bytes->size() : 0;
  return size;
}

}  // namespace

void RetestingOracle::begin(TestFiles start, uint64_t mostLooks) {
  deltas_.put(std::move(start));  // as the models, of which all candidates have much
  unconfirmedBest_.reset();
  verdicts_ = looks_ = 0;
  nextLook_ = kFirstLook;
  mostLooks_ = mostLooks;
}

void RetestingOracle::noteGain(TestFiles best) {
  stalled_.erase(stalled_.lower_bound(sizeOf(best)), stalled_.end());
  unconfirmedBest_ = std::move(best);
}

uint64_t RetestingOracle::end() {
  cancel(kLookId);
  return looks_;
}

std::optional<TestFiles> RetestingOracle::takeStalled() {
  if (stalled_.empty()) return std::nullopt;
  return std::move(stalled_.extract(stalled_.begin()).mapped());
}

void RetestingOracle::start(uint64_t id, const TestFiles& files, const Terms& terms) {
  if (verdicts_ >= nextLook_ && unconfirmedBest_ && looks_ < mostLooks_ && !cases_.contains(kLookId)) {
    ++looks_;
    nextLook_ = 2 * verdicts_;
    open(kLookId, *std::exchange(unconfirmedBest_, std::nullopt), {.patient = true}, Decision::BestFile);
  }
  open(id, files, terms, Decision::Candidate);
}

void RetestingOracle::open(uint64_t id, TestFiles files, Terms terms, Decision decision) {
  terms.handover = traits_.handover;
  cases_.emplace(
      id, Case{deltas_.put(std::move(files)), terms, RepeatedTest(options_, traits_.flakiness, decision)});
  waiting_.push_back(id);
  launchWaiting();
}

void RetestingOracle::launchWaiting() {
  for (; !waiting_.empty() && cases_.size() - waiting_.size() < oracle_.slots(); waiting_.pop_front()) {
    const Case& next = cases_.at(waiting_.front());
    oracle_.start(waiting_.front(), next.files.restore(), next.terms);
  }
}

void RetestingOracle::cancel(uint64_t id) {
  if (cases_.erase(id) != 0 && std::erase(waiting_, id) == 0) oracle_.cancel(id);
}

std::optional<Outcome> RetestingOracle::wait(std::chrono::milliseconds patience) {
  launchWaiting();
  std::optional<Outcome> outcome = oracle_.wait(patience);
  if (!outcome) return std::nullopt;
  const bool isLook = outcome->id == kLookId;
  RepeatedTest& repeats = cases_.at(outcome->id).repeats;
  const std::optional<bool> verdict = repeats.add(*outcome);
  if (isLook || repeats.runs() > 1) observer_.onExtraTest(isLook ? kChecks : kRepeats);
  if (!verdict) {
    waiting_.push_front(outcome->id);
    launchWaiting();
    return std::nullopt;
  }
  const StoredFiles files = std::move(cases_.extract(outcome->id).mapped().files);
  if (traits_.flakiness.isFlaky) observer_.onFlakiness(traits_.flakiness);
  if (isLook) {
    if (!*verdict) throw Contradiction();
    launchWaiting();
    return std::nullopt;
  }
  ++verdicts_;
  if (!*verdict && outcome->run.stalled) noteStalled(files.restore());
  outcome->interesting = *verdict;
  return outcome;
}

void RetestingOracle::noteStalled(TestFiles files) {
  const uint64_t size = sizeOf(files);
  stalled_.emplace(size, std::move(files));
  while (stalled_.size() > 1 && stalled_.size() * stalled_.rbegin()->first > kMostStalledBytes) {
    stalled_.erase(std::prev(stalled_.end()));
  }
}

}  // namespace whittle::inline verify

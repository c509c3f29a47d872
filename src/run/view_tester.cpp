#include "run/view_tester.h"

namespace whittle::inline run {

std::optional<FinishedTest> TesterRelay::wait() {
  std::optional<FinishedTest> finished = tester_.wait();
  if (finished) lastFinished_ = finished->id;
  return finished;
}

void ViewTester::commit(Step& step) {
  if (step.cached) return;
  const Asked asked = std::move(asked_.extract(step.test).mapped());
  step.bytes = asked.bytes;
  step.cached = !asked.key || !outcomes_.emplace(*asked.key, asked.verdict).second;
}

void ViewTester::start(TestId id, const std::string& text) {
  const std::optional<std::string> whole = encode_(text);
  Asked& asked = asked_[id];
  if (whole) {
    asked = {digestOf(*whole, salt_), whole->size()};
    const auto known = outcomes_.find(*asked.key);
    if (known == outcomes_.end()) return TesterRelay::start(id, *whole);
    asked.verdict = known->second;
  }
  answered_.push_back(id);
}

void ViewTester::cancel(TestId id) {
  asked_.erase(id);
  if (std::erase(answered_, id) == 0) TesterRelay::cancel(id);
}

std::optional<FinishedTest> ViewTester::wait() {
  FinishedTest finished;
  if (answered_.empty()) {
    const std::optional<FinishedTest> tested = TesterRelay::wait();
    if (!tested) return std::nullopt;
    finished = *tested;
    Asked& asked = asked_.at(finished.id);
    asked.verdict = finished.verdict;
    onOutcome_(asked.key.value(), asked.verdict);
  } else {
    finished = {answered_.front(), asked_.at(answered_.front()).verdict};
    answered_.erase(answered_.begin());
  }
  finished.verdict.errors.clear();  // their places are not those of the view's text
  return finished;
}

}  // namespace whittle::inline run

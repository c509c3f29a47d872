#include "whittle/predicate_oracle.h"

#include <utility>

namespace whittle::library {

PredicateOracle::PredicateOracle(const Predicate& interesting, const Options& options)
    : interesting_(interesting), options_(options) {}

void PredicateOracle::start(uint64_t id, const TestFiles& files, const Terms& /*terms*/) {
  ++totals_.runs;
  while (options_.jobs > 1 && threads_.size() < options_.jobs) threads_.emplace_back([this] { serve(); });
  const std::lock_guard lock(mutex_);
  queued_.push_back({id, files});
  hasWork_.notify_one();
}

void PredicateOracle::cancel(uint64_t id) {
  const std::lock_guard lock(mutex_);
  std::erase_if(queued_, [&](const Test& test) { return test.id == id; });
  std::erase_if(finished_, [&](const Outcome& outcome) { return outcome.id == id; });
  for (Test* test : running_) test->cancelled = test->cancelled || test->id == id;
}

std::optional<Outcome> PredicateOracle::wait(std::chrono::milliseconds patience) {
  std::optional<Outcome> outcome = takeOutcome(patience);
  // Ctrl-C also kills the programs that a predicate runs, so its answer would mean nothing.
  throwIfEnded();
  return outcome;
}

std::optional<Outcome> PredicateOracle::takeOutcome(std::chrono::milliseconds patience) {
  std::unique_lock lock(mutex_);
  if (threads_.empty() && !queued_.empty()) {
    const Test test = std::move(queued_.front());
    queued_.pop_front();
    lock.unlock();
    return outcomeOf(test);
  }
  hasNews_.wait_for(lock, patience, [this] { return !finished_.empty() || failure_; });
  if (finished_.empty()) return std::nullopt;
  Outcome outcome = std::move(finished_.front());
  finished_.pop_front();
  return outcome;
}

Outcome PredicateOracle::outcomeOf(const Test& test) {
  const std::string& text = *test.files.front().bytes;
  Outcome outcome{.id = test.id, .run = {.ending = Ending::Exited}};
  if (options_.isValid) {
    outcome.run.checkSeconds = 0;  // says that there was a check, from which the search learns what is valid
    outcome.run.failedCheck = !options_.isValid(text);
  }
  if (!outcome.run.failedCheck) {
    ++predicateCalls_;
    outcome.interesting = interesting_(text);
  }
  outcome.run.code = outcome.interesting ? 0 : 1;
  return outcome;
}

void PredicateOracle::serve() {
  std::unique_lock lock(mutex_);
  while (true) {
    hasWork_.wait(lock, [this] { return closing_ || !queued_.empty(); });
    if (closing_) return;
    Test test = std::move(queued_.front());
    queued_.pop_front();
    try {
      running_.push_back(&test);
      lock.unlock();
      Outcome outcome = outcomeOf(test);
      lock.lock();
      if (!test.cancelled) finished_.push_back(std::move(outcome));
      std::erase(running_, &test);
    } catch (...) {
      if (!lock.owns_lock()) lock.lock();
      std::erase(running_, &test);
      if (!std::current_exception()) throw;  // pthread_exit, which must not be held up
      if (!failure_) failure_ = std::current_exception();
      closing_ = true;
    }
    hasNews_.notify_one();
  }
}

void PredicateOracle::shutDown() noexcept {
  {
    const std::lock_guard lock(mutex_);
    closing_ = true;
  }
  hasWork_.notify_all();
  for (std::thread& thread : std::exchange(threads_, {})) thread.join();
}

void PredicateOracle::throwIfEnded() {
  throwFailure();
  if (options_.shouldStop && options_.shouldStop()) throw Stopped();
}

void PredicateOracle::finish() {
  shutDown();
  throwFailure();
}

void PredicateOracle::throwFailure() {
  const std::lock_guard lock(mutex_);
  if (failure_) std::rethrow_exception(failure_);
}

}  // namespace whittle::library

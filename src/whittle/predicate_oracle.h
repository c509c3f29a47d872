#pragma once

#include <atomic>
#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>
#include <thread>

#include "oracle/oracle.h"
#include "whittle/whittle.h"

namespace whittle::library {

/// `Options::shouldStop` has asked for the end.
struct Stopped {};

/// Tests candidates with the user's callbacks: on the calling thread for one job, and else on a thread for
/// each.
class PredicateOracle final : public Oracle {
 public:
  PredicateOracle(const Predicate& interesting, const Options& options);
  ~PredicateOracle() override { shutDown(); }

  unsigned slots() const override { return options_.jobs; }
  const OracleTotals& totals() const override { return totals_; }
  void start(uint64_t id, const TestFiles& files, const Terms& terms) override;
  /// A call that has begun cannot be ended, so only its answer is dropped.
  void cancel(uint64_t id) override;
  /// Throws Stopped, and what a callback has thrown.
  std::optional<Outcome> wait(std::chrono::milliseconds patience) override;
  /// Waits for the calls that have begun.
  void shutDown() noexcept override;

  /// Throws Stopped, and what a callback has thrown on another thread.
  void throwIfEnded();
  /// Shuts down, and throws what one of the last calls has thrown.
  void finish();
  uint64_t predicateCalls() const { return predicateCalls_; }

 private:
  struct Test {
    uint64_t id = 0;
    TestFiles files;
    bool cancelled = false;
  };

  Outcome outcomeOf(const Test& test);
  std::optional<Outcome> takeOutcome(std::chrono::milliseconds patience);
  void throwFailure();
  void serve();

  const Predicate& interesting_;
  const Options& options_;
  OracleTotals totals_;
  std::atomic<uint64_t> predicateCalls_ = 0;
  std::vector<std::thread> threads_;

  std::mutex mutex_;  // guards all below
  std::condition_variable hasWork_;
  std::condition_variable hasNews_;
  std::deque<Test> queued_;
  std::vector<Test*> running_;
  std::deque<Outcome> finished_;
  std::exception_ptr failure_;
  bool closing_ = false;
};

}  // namespace whittle::library

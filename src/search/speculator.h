#pragma once

#include <queue>
#include <unordered_set>

#include "search/branch.h"
#include "search/test_durations.h"
#include "search/tester.h"

namespace whittle::inline search {

/// Fills a tester's slots with the texts most likely to be asked. It steers the time that a search takes,
/// and never its result.
class Speculator {
 public:
  struct Finding {
    TestId test = 0;
    Digest digest;
    Verdict verdict;
  };

  Speculator(Tester& tester, const OutcomeCache& cache) : tester_(tester), cache_(cache) {}

  /// Ends the tests that can no longer matter, and starts others, the root's own first.
  void launch(Branch& root, size_t slots);
  /// Nothing if the run must stop first.
  std::optional<Finding> wait();
  void cancelAll();

 private:
  struct Running {
    TestId test = 0;
    double startedAt = 0;
  };
  /// A way to a text: an outcome of a branch, or one of its prospects.
  struct Fork {
    double reach = 1;  // the chance that the search comes this way
    double lead = 1;   // the share of a test's time that is gained if it does
    Branch* from = nullptr;
    Verdict verdict;
    LazyTextPtr prospect;

    bool operator<(const Fork& other) const { return reach < other.reach; }
  };
  struct Walk {
    size_t slots = 0;
    std::priority_queue<Fork> forks;
    std::unordered_set<Digest, DigestHash> wanted;
    std::vector<LazyTextPtr> waiting;  // wanted while no slot was idle
    size_t guessedBytes = 0;

    bool isFull() const { return wanted.size() >= slots; }
  };

  void visit(Branch& branch, const Fork& way, Walk& walk);
  void weighProspects(Branch& branch, double reach, Walk& walk);
  /// Returns the text's digest.
  Digest want(const LazyTextPtr& text, uint64_t salt, Walk& walk);
  bool startIfIdle(LazyText& text, const Digest& digest);
  double shareLeftOf(const Digest& digest) const;
  void cancelUnreachable(Branch& root);

  Tester& tester_;
  const OutcomeCache& cache_;
  std::unordered_map<Digest, Running, DigestHash> running_;
  TestDurations durations_;
  TestId lastTest_ = 0;
};

}  // namespace whittle::inline search

#include "search/search.h"

#include <algorithm>
#include <array>
#include <map>
#include <queue>
#include <unordered_set>
#include <utility>

#include "search/strategy.h"

namespace whittle {
namespace {

/// A strategy that waits for one outcome, and its copies that have assumed either.
struct Branch {
  std::unique_ptr<Strategy> strategy;
  std::optional<Candidate> candidate;
  Digest digest;
  std::vector<ListOutcome> lists;
  const Branch* parent = nullptr;
  std::array<std::unique_ptr<Branch>, 2> after;  // by outcome
};

/// Commits outcomes in the strategy's order, and fills idle slots with the tests most likely to be needed.
class Search {
 public:
  Search(const SearchOptions& options, Tester& tester, OutcomeCache& cache, const SearchHooks& hooks)
      : options_(options), tester_(tester), cache_(cache), hooks_(hooks) {}

  SearchResult run(TreePtr start) {
    root_ = branchOf(makeStrategy(std::move(start), options_.strategy));
    const SearchEnd end = loop();
    return {root_->strategy->tree(), end};
  }

  void cancelAll() {
    while (!running_.empty()) tester_.cancel(running_.extract(running_.begin()).key());
  }

 private:
  SearchEnd loop() {
    while (true) {
      for (const ListOutcome& list : std::exchange(root_->lists, {})) options_.strategy.onList(list);
      if (!root_->candidate) return SearchEnd::Finished;
      if (hooks_.shouldStop && hooks_.shouldStop()) return SearchEnd::Stopped;
      const auto known = cache_.find(root_->digest);
      const bool cached = known != cache_.end() && !uncommitted_.contains(root_->digest);
      if (!cached && tests_ == options_.maxTests) return SearchEnd::TestLimit;
      if (known != cache_.end()) {
        commit(known->second, cached);
        continue;
      }
      launch();
      const std::optional<FinishedTest> finished = tester_.wait();
      if (!finished) return SearchEnd::Stopped;
      const Digest digest = running_.extract(finished->id).mapped();
      cache_[digest] = finished->interesting;
      uncommitted_[digest] = finished->id;
      if (hooks_.onOutcome) hooks_.onOutcome(digest, finished->interesting);
    }
  }

  std::unique_ptr<Branch> branchOf(std::unique_ptr<Strategy> strategy) const {
    auto branch = std::make_unique<Branch>();
    branch->candidate = strategy->next();
    if (branch->candidate) branch->digest = digestOf(branch->candidate->text, options_.cacheSalt);
    branch->lists = strategy->takeLists();
    branch->strategy = std::move(strategy);
    return branch;
  }

  void commit(bool interesting, bool cached) {
    const std::unique_ptr<Branch> done = std::move(root_);
    root_ = std::move(done->after[interesting]);
    if (!root_) done->strategy->report(interesting);
    const TreePtr tree = (root_ ? root_ : done)->strategy->tree();
    const TestId test = cached ? 0 : uncommitted_.extract(done->digest).mapped();
    tests_ += cached ? 0 : 1;
    const Candidate& candidate = *done->candidate;
    // Before the next candidate is made, so that a gain is saved at once.
    if (hooks_.onStep) {
      hooks_.onStep({candidate.pass, candidate.detail, candidate.text.size(), interesting, cached, test,
                     candidate.chance, tree.get()});
    }
    if (!root_) root_ = branchOf(std::move(done->strategy));
    root_->parent = nullptr;
  }

  Branch* assume(Branch& branch, bool interesting) const {
    std::unique_ptr<Branch>& after = branch.after[interesting];
    if (!after) {
      std::unique_ptr<Strategy> copy = branch.strategy->clone();
      copy->report(interesting);
      after = branchOf(std::move(copy));
      after->parent = &branch;
    }
    return after.get();
  }

  /// The outcome that is known, or that the way to this branch has assumed.
  std::optional<bool> outcomeOf(const Branch& branch) const {
    if (const auto known = cache_.find(branch.digest); known != cache_.end()) return known->second;
    for (const Branch* child = &branch; child->parent; child = child->parent) {
      if (child->parent->digest == branch.digest) return child->parent->after[1].get() == child;
    }
    return std::nullopt;
  }

  /// Starts the undecided branches most likely to be reached, and returns them, the likeliest first.
  std::vector<const Branch*> startLikeliest(size_t count) {
    constexpr int kMostVisits = 1000;
    constexpr size_t kLargestToCopy = 4 << 20;
    constexpr double kWorthStarting = 0.02;
    struct Fork {
      double reach;
      Branch* from;
      bool outcome;

      bool operator<(const Fork& other) const { return reach < other.reach; }
    };
    std::vector<const Branch*> wanted;
    std::priority_queue<Fork> forks;
    forks.push({1, nullptr, false});
    for (int visits = 0; wanted.size() < count && !forks.empty() && visits < kMostVisits; ++visits) {
      const Fork fork = forks.top();
      forks.pop();
      if (fork.reach < kWorthStarting) break;
      Branch* branch = fork.from ? assume(*fork.from, fork.outcome) : root_.get();
      if (!branch->candidate) continue;
      if (const std::optional<bool> outcome = outcomeOf(*branch)) {
        branch->after[!*outcome].reset();
        forks.push({fork.reach, branch, *outcome});
        continue;
      }
      wanted.push_back(branch);
      startIfIdle(*branch);  // at once, since working out the branches after it takes time
      const double chance = std::clamp(branch->candidate->chance, 0.01, 0.99);
      forks.push({fork.reach * (1 - chance), branch, false});
      if (branch->strategy->tree()->text.size() <= kLargestToCopy)
        forks.push({fork.reach * chance, branch, true});
    }
    return wanted;
  }

  void cancelUnreachable() {
    std::unordered_set<Digest, DigestHash> reachable;
    for (std::vector<const Branch*> pending{root_.get()}; !pending.empty();) {
      const Branch* branch = pending.back();
      pending.pop_back();
      if (!branch) continue;
      reachable.insert(branch->digest);
      pending.insert(pending.end(), {branch->after[0].get(), branch->after[1].get()});
    }
    std::erase_if(running_, [&](const auto& test) {
      if (!reachable.contains(test.second)) tester_.cancel(test.first);
      return !reachable.contains(test.second);
    });
  }

  void startIfIdle(const Branch& branch) {
    const auto same = [&](const auto& test) { return test.second == branch.digest; };
    if (running_.size() >= tester_.slots() || std::any_of(running_.begin(), running_.end(), same)) return;
    tester_.start(++lastTest_, branch.candidate->text);
    running_[lastTest_] = branch.digest;
  }

  void launch() {
    const size_t slots = std::min<uint64_t>(tester_.slots(), options_.maxTests - tests_);
    cancelUnreachable();
    // A slot has just come free, so the root always gets one.
    const std::vector<const Branch*> wanted = startLikeliest(slots);
    cancelUnreachable();  // the walk has dropped the branches that known outcomes rule out
    for (const Branch* branch : wanted) startIfIdle(*branch);
  }

  const SearchOptions& options_;
  Tester& tester_;
  OutcomeCache& cache_;
  const SearchHooks& hooks_;
  std::unique_ptr<Branch> root_;
  std::map<TestId, Digest> running_;
  std::unordered_map<Digest, TestId, DigestHash> uncommitted_;  // finished, and used by no step yet
  TestId lastTest_ = 0;
  uint64_t tests_ = 0;
};

}  // namespace

SearchResult search(TreePtr start, const SearchOptions& options, Tester& tester, OutcomeCache& cache,
                    const SearchHooks& hooks) {
  Search search(options, tester, cache, hooks);
  try {
    SearchResult result = search.run(std::move(start));
    search.cancelAll();
    return result;
  } catch (...) {
    search.cancelAll();
    throw;
  }
}

}  // namespace whittle

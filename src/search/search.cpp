#include "search/search.h"

#include <algorithm>
#include <utility>

#include "search/speculator.h"

namespace whittle::inline search {
namespace {

/// Commits outcomes in the strategy's order, whichever order the tests end in.
class Search {
 public:
  Search(const SearchOptions& options, Tester& tester, OutcomeCache& cache, const SearchHooks& hooks)
      : options_(options), tester_(tester), cache_(cache), hooks_(hooks), speculator_(tester, cache) {}

  SearchResult run(TreePtr start) {
    best_ = digestOf(start->text);
    root_ = branchOf(makeStrategy(std::move(start), options_.strategy));
    const SearchEnd end = loop();
    return {root_->strategy->tree(), end};
  }

  void cancelAll() { speculator_.cancelAll(); }

 private:
  SearchEnd loop() {
    while (true) {
      for (const ListOutcome& list : std::exchange(root_->lists, {})) options_.strategy.onList(list);
      if (!root_->request && root_->strategy->goOn()) {
        root_ = branchOf(std::move(root_->strategy));
        continue;
      }
      if (!root_->request) return SearchEnd::Finished;
      if (hooks_.shouldStop && hooks_.shouldStop()) return SearchEnd::Stopped;
      const Digest asked = root_->digest;
      const auto known = cache_.find(asked);
      const bool cached = known != cache_.end() && !uncommitted_.contains(asked);
      if (!cached && tests_ == options_.maxTests) return SearchEnd::TestLimit;
      if (known != cache_.end()) {
        commit(known->second, cached);
        continue;
      }
      speculator_.launch(*root_, std::min<uint64_t>(tester_.slots(), options_.maxTests - tests_));
      const std::optional<Speculator::Finding> finding = speculator_.wait();
      if (!finding) return SearchEnd::Stopped;
      cache_[finding->digest] = finding->verdict;
      uncommitted_[finding->digest] = finding->test;
      if (hooks_.onOutcome) hooks_.onOutcome(finding->digest, finding->verdict);
    }
  }

  std::unique_ptr<Branch> branchOf(std::unique_ptr<Strategy> strategy) const {
    return std::make_unique<Branch>(std::move(strategy), options_.cacheSalt);
  }

  void commit(const Verdict& verdict, bool cached) {
    const bool interesting = verdict.interesting;
    const std::unique_ptr<Branch> done = std::move(root_);
    done->keepOnly(verdict);
    root_ = std::move(done->after[interesting]);
    if (!root_) done->strategy->report(verdict);
    const Strategy& strategy = *(root_ ? root_ : done)->strategy;
    const Tree& tree = *strategy.tree();
    const TestRequest& request = *done->request;
    request.text->drop();
    const TestId test = cached ? 0 : uncommitted_.extract(done->digest).mapped();
    tests_ += cached ? 0 : 1;
    const Digest best = interesting ? digestOf(tree.text) : best_;
    const bool gained = std::exchange(best_, best) != best;
    // Before the next request is made, so that a gain is saved at once.
    if (hooks_.onStep) {
      hooks_.onStep({.pass = request.pass,
                     .detail = request.detail,
                     .bytes = request.text->bytes(),
                     .interesting = interesting,
                     .gained = gained,
                     .cached = cached,
                     .test = test,
                     .chance = request.chance,
                     .tree = &tree,
                     .invalid = verdict.validity == Validity::Invalid,
                     .error = verdict.errors.empty() ? std::string_view() : verdict.errors.front().message});
    }
    done->request.reset();  // its text keeps a tree alive
    if (!root_) root_ = branchOf(std::move(done->strategy));
    root_->parent = nullptr;
    // Their tests run on until the new root has named its own.
    if (root_->request && root_->request->turn == Turn::InRound)
      root_->prospects = std::move(done->prospects);
  }

  const SearchOptions& options_;
  Tester& tester_;
  OutcomeCache& cache_;
  const SearchHooks& hooks_;
  std::unique_ptr<Branch> root_;
  Speculator speculator_;
  Digest best_;  // of its text, so that an old tree need not stay
  std::unordered_map<Digest, TestId, DigestHash> uncommitted_;  // finished, and used by no step yet
  uint64_t tests_ = 0;
};

}  // namespace

SearchResult runSearch(TreePtr start, const SearchOptions& options, Tester& tester, OutcomeCache& cache,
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

}  // namespace whittle::inline search

#include "search/search.h"

#include <algorithm>
#include <array>
#include <map>
#include <queue>
#include <unordered_set>
#include <utility>

#include "search/pace.h"
#include "search/strategy.h"

namespace whittle {
namespace {

/// A candidate, made when it is first looked at.
struct Question {
  std::function<Candidate()> make;  // null if the candidate came ready
  std::optional<Candidate> candidate;
  Digest digest;
  size_t bytes = 0;
};

/// A strategy that waits for one outcome, and its copies that have assumed either.
struct Branch {
  std::unique_ptr<Strategy> strategy;
  std::shared_ptr<std::vector<Question>> round;  // null when the strategy is done
  size_t index = 0;                              // of its own question in the round
  std::vector<ListOutcome> lists;
  const Branch* parent = nullptr;
  std::array<std::unique_ptr<Branch>, 2> after;  // by outcome
};

struct Running {
  Digest digest;
  double startedAt = 0;
};

/// Commits outcomes in the strategy's order, and fills idle slots with the tests most likely to be needed.
class Search {
 public:
  Search(const SearchOptions& options, Tester& tester, OutcomeCache& cache, const SearchHooks& hooks)
      : options_(options), tester_(tester), cache_(cache), hooks_(hooks) {}

  SearchResult run(TreePtr start) {
    best_ = start;
    root_ = branchOf(makeStrategy(std::move(start), options_.strategy), nullptr);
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
      if (!root_->round && root_->strategy->goOn()) {
        root_ = branchOf(std::move(root_->strategy), nullptr);
        continue;
      }
      if (!root_->round) return SearchEnd::Finished;
      if (hooks_.shouldStop && hooks_.shouldStop()) return SearchEnd::Stopped;
      const Digest asked = questionOf(*root_).digest;
      const auto known = cache_.find(asked);
      const bool cached = known != cache_.end() && !uncommitted_.contains(asked);
      if (!cached && tests_ == options_.maxTests) return SearchEnd::TestLimit;
      if (known != cache_.end()) {
        commit(known->second, cached);
        continue;
      }
      launch();
      const std::optional<FinishedTest> finished = tester_.wait();
      if (!finished) return SearchEnd::Stopped;
      const auto [digest, startedAt] = running_.extract(finished->id).mapped();
      pace_.note(tester_.seconds() - startedAt);
      cache_[digest] = finished->interesting;
      uncommitted_[digest] = finished->id;
      if (hooks_.onOutcome) hooks_.onOutcome(digest, finished->interesting);
    }
  }

  Question& prepared(Question& question) const {
    if (!question.candidate) note(question, question.make());
    return question;
  }
  Question& questionOf(const Branch& branch) const { return prepared((*branch.round)[branch.index]); }

  void note(Question& question, Candidate candidate) const {
    question.digest = digestOf(candidate.text, options_.cacheSalt);
    question.bytes = candidate.text.size();
    question.candidate = std::move(candidate);
  }

  /// The strategy has been told the outcome of `before`, if there is one.
  std::unique_ptr<Branch> branchOf(std::unique_ptr<Strategy> strategy, const Branch* before) const {
    auto branch = std::make_unique<Branch>();
    if (before && before->round && before->index + 1 < before->round->size()) {
      branch->round = before->round;
      branch->index = before->index + 1;
    } else if (std::optional<Candidate> candidate = strategy->next()) {
      branch->round = std::make_shared<std::vector<Question>>(1);
      note(branch->round->front(), std::move(*candidate));
      for (std::function<Candidate()>& make : strategy->followers())
        branch->round->push_back({std::move(make)});
    }
    branch->lists = strategy->takeLists();
    branch->strategy = std::move(strategy);
    return branch;
  }

  void commit(bool interesting, bool cached) {
    const std::unique_ptr<Branch> done = std::move(root_);
    root_ = std::move(done->after[interesting]);
    if (!root_) done->strategy->report(interesting);
    const TreePtr tree = (root_ ? root_ : done)->strategy->tree();
    const Question& question = questionOf(*done);
    const TestId test = cached ? 0 : uncommitted_.extract(question.digest).mapped();
    tests_ += cached ? 0 : 1;
    const bool gained = interesting && tree->text != best_->text;
    best_ = tree;
    // Before the next candidate is made, so that a gain is saved at once.
    if (hooks_.onStep) {
      hooks_.onStep({.pass = question.candidate->pass,
                     .detail = question.candidate->detail,
                     .bytes = question.bytes,
                     .interesting = interesting,
                     .gained = gained,
                     .cached = cached,
                     .test = test,
                     .chance = question.candidate->chance,
                     .tree = tree.get()});
    }
    // The questions of a round keep its tree alive.
    if (done->index + 1 == done->round->size()) done->round = nullptr;
    if (!root_) root_ = branchOf(std::move(done->strategy), done.get());
    root_->parent = nullptr;
  }

  Branch* assume(Branch& branch, bool interesting) const {
    std::unique_ptr<Branch>& after = branch.after[interesting];
    if (!after) {
      std::unique_ptr<Strategy> copy = branch.strategy->clone();
      copy->report(interesting);
      after = branchOf(std::move(copy), &branch);
      after->parent = &branch;
    }
    return after.get();
  }

  /// The outcome that is known, or that the way to this branch has assumed.
  std::optional<bool> outcomeOf(const Branch& branch) const {
    const Digest digest = questionOf(branch).digest;
    if (const auto known = cache_.find(digest); known != cache_.end()) return known->second;
    for (const Branch* child = &branch; child->parent; child = child->parent) {
      if (questionOf(*child->parent).digest == digest) return child->parent->after[1].get() == child;
    }
    return std::nullopt;
  }

  double shareLeftOf(const Question& question) const {
    const auto test = std::ranges::find_if(
        running_, [&](const auto& each) { return each.second.digest == question.digest; });
    return test == running_.end() ? 1 : pace_.shareLeftAfter(tester_.seconds() - test->second.startedAt);
  }

  /// Starts the undecided questions most likely to be reached, and returns them, the likeliest first.
  /// The branches keep them alive.
  std::vector<Question*> startLikeliest(size_t count) {
    constexpr int kMostVisits = 1000;
    constexpr size_t kLargestToCopy = 4 << 20;
    constexpr double kLeastLead = 0.02;  // the share of a test's time that a guess must promise
    constexpr double kLeastLeadIfCrowded = 0.2;
    constexpr double kLeastChance = 0.01;
    struct Fork {
      double reach;
      double lead;  // how much of a test's time is gained if the guess is right
      Branch* from;
      bool outcome;
      bool operator<(const Fork& other) const { return reach < other.reach; }
    };
    const double leastLead = tester_.isCrowded() ? kLeastLeadIfCrowded : kLeastLead;
    std::vector<Question*> wanted;
    std::priority_queue<Fork> forks;
    forks.push({.reach = 1});
    for (int visits = 0; wanted.size() < count && !forks.empty() && visits < kMostVisits; ++visits) {
      const Fork fork = forks.top();
      forks.pop();
      if (fork.reach < leastLead) break;
      const bool endsRound = fork.from && fork.from->index + 1 == fork.from->round->size();
      if (endsRound && fork.reach < 1 && fork.reach * fork.lead < leastLead) continue;
      Branch* branch = fork.from ? assume(*fork.from, fork.outcome) : root_.get();
      if (!branch->round) continue;
      const bool opensRound = branch->index == 0 || !fork.from;
      for (size_t i = branch->index; opensRound && i < branch->round->size() && wanted.size() < count; ++i) {
        Question& question = prepared((*branch->round)[i]);
        if (cache_.contains(question.digest) || std::ranges::any_of(wanted, [&](const Question* other) {
              return other->digest == question.digest;
            }))
          continue;
        wanted.push_back(&question);
        startIfIdle(question);  // at once, since working out the branches after it takes time
      }
      if (const std::optional<bool> outcome = outcomeOf(*branch)) {
        branch->after[!*outcome].reset();
        forks.push({fork.reach, fork.lead, branch, *outcome});
        continue;
      }
      const Question& question = questionOf(*branch);
      const double chance = std::clamp(question.candidate->chance, kLeastChance, 1 - kLeastChance);
      const double lead = std::max(fork.lead, shareLeftOf(question));
      forks.push({fork.reach * (1 - chance), lead, branch, false});
      if (question.bytes <= kLargestToCopy) forks.push({fork.reach * chance, lead, branch, true});
    }
    return wanted;
  }

  void cancelUnreachable() {
    std::unordered_set<Digest, DigestHash> reachable;
    for (std::vector<Branch*> pending{root_.get()}; !pending.empty();) {
      Branch* branch = pending.back();
      pending.pop_back();
      if (!branch || !branch->round) continue;
      for (size_t i = branch->index;
           i < branch->round->size() && (branch->index == 0 || branch == root_.get()); ++i)
        reachable.insert((*branch->round)[i].digest);
      if (const auto known = cache_.find((*branch->round)[branch->index].digest); known != cache_.end())
        branch->after[!known->second].reset();
      pending.insert(pending.end(), {branch->after[0].get(), branch->after[1].get()});
    }
    std::erase_if(running_, [&](const auto& test) {
      if (!reachable.contains(test.second.digest)) tester_.cancel(test.first);
      return !reachable.contains(test.second.digest);
    });
  }

  void startIfIdle(Question& question) {
    const auto same = [&](const auto& test) { return test.second.digest == question.digest; };
    if (running_.size() >= tester_.slots() || std::any_of(running_.begin(), running_.end(), same)) return;
    std::string& text = question.candidate->text;
    if (text.size() != question.bytes) text = question.make().text;
    tester_.start(++lastTest_, text);
    running_[lastTest_] = {.digest = question.digest, .startedAt = tester_.seconds()};
    // So that memory does not grow with the width of a round.
    if (question.make) std::string().swap(text);
  }

  void launch() {
    const size_t slots = std::min<uint64_t>(tester_.slots(), options_.maxTests - tests_);
    cancelUnreachable();
    // A slot has just come free, so the root always gets one.
    const std::vector<Question*> wanted = startLikeliest(slots);
    cancelUnreachable();  // the walk has dropped the branches that assumed outcomes rule out
    for (Question* question : wanted) startIfIdle(*question);
  }

  TreePtr best_;
  const SearchOptions& options_;
  Tester& tester_;
  OutcomeCache& cache_;
  const SearchHooks& hooks_;
  std::unique_ptr<Branch> root_;
  std::map<TestId, Running> running_;
  Pace pace_;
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

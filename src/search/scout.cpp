#include "search/scout.h"

#include <algorithm>

namespace whittle {
namespace {

constexpr int kMostVisits = 1000;
constexpr size_t kMostGuessedBytes = 1 << 20;  // of text in all their trees, whatever the jobs
constexpr double kLeastLead = 0.02;            // the share of a test's time that a guess must promise
constexpr double kLeastLeadIfCrowded = 0.2;
constexpr double kLeastChance = 0.01;
constexpr double kLikely = 0.5;

}  // namespace

void Scout::launch(Branch& root, size_t slots) {
  cancelUnreachable(root);
  const double leastLead = tester_.isCrowded() ? kLeastLeadIfCrowded : kLeastLead;
  Walk walk{.slots = slots};
  // A slot has just come free, so the root always gets one.
  visit(root, {.lead = 0}, walk);
  for (int visits = 0; !walk.isFull() && !walk.forks.empty() && visits < kMostVisits; ++visits) {
    const Fork fork = walk.forks.top();
    walk.forks.pop();
    if (fork.reach < 1 && fork.reach * fork.lead < leastLead) continue;
    if (fork.prospect) {
      fork.from->prospects.push_back(want(fork.prospect, root.salt, walk));
    } else {
      visit(fork.from->assume(fork.outcome), fork, walk);
    }
  }
  cancelUnreachable(root);  // the walk has renewed the prospects
  for (const DraftPtr& draft : walk.waiting) startIfIdle(*draft, draft->digest(root.salt));
}

void Scout::visit(Branch& branch, const Fork& way, Walk& walk) {
  if (!branch.candidate) return;
  const Candidate& candidate = *branch.candidate;
  const size_t bytes = candidate.draft->bytes();
  const bool holdsTree = candidate.turn == Turn::OpensRound || (candidate.turn == Turn::Alone && way.outcome);
  if (way.reach < 1 && holdsTree) walk.guessedBytes += bytes;
  want(candidate.draft, branch.salt, walk);
  if (!walk.isFull() && (!way.from || candidate.turn == Turn::OpensRound))
    weighProspects(branch, way.reach, walk);
  if (const std::optional<bool> outcome = branch.outcome(cache_)) {
    walk.forks.push({.reach = way.reach, .lead = way.lead, .from = &branch, .outcome = *outcome});
    return;
  }
  const double chance = std::clamp(candidate.chance, kLeastChance, 1 - kLeastChance);
  const double lead = std::max(way.lead, shareLeftOf(branch.digest));
  const bool mayGrow = walk.guessedBytes + bytes <= kMostGuessedBytes;
  // In a round a failure too may lead to a tree, that of its winners.
  if (mayGrow || candidate.turn == Turn::Alone)
    walk.forks.push({.reach = way.reach * (1 - chance), .lead = lead, .from = &branch, .outcome = false});
  if (mayGrow) walk.forks.push({.reach = way.reach * chance, .lead = lead, .from = &branch, .outcome = true});
}

void Scout::weighProspects(Branch& branch, double reach, Walk& walk) {
  branch.prospects.clear();
  size_t seen = 0;
  branch.strategy->showProspects([&](const DraftPtr& draft, double chance) {
    // At once, since working out the prospects after it takes time.
    if (reach * chance >= kLikely && !walk.isFull()) {
      branch.prospects.push_back(want(draft, branch.salt, walk));
    } else {
      walk.forks.push({.reach = reach * chance, .from = &branch, .prospect = draft});
      if (draft->isKnown()) branch.prospects.push_back(draft->digest(branch.salt));
      ++seen;
    }
    return seen < walk.slots;
  });
}

Digest Scout::want(const DraftPtr& draft, uint64_t salt, Walk& walk) {
  const Digest digest = draft->digest(salt);
  if (!cache_.contains(digest) && walk.wanted.insert(digest).second && !startIfIdle(*draft, digest))
    walk.waiting.push_back(draft);
  draft->drop();
  return digest;
}

/// True if it runs now.
bool Scout::startIfIdle(Draft& draft, const Digest& digest) {
  if (running_.contains(digest)) return true;
  if (running_.size() >= tester_.slots()) return false;
  tester_.start(++lastTest_, draft.take());
  running_[digest] = {.test = lastTest_, .startedAt = tester_.seconds()};
  return true;
}

double Scout::shareLeftOf(const Digest& digest) const {
  const auto test = running_.find(digest);
  return test == running_.end() ? 1 : pace_.shareLeftAfter(tester_.seconds() - test->second.startedAt);
}

void Scout::cancelUnreachable(Branch& root) {
  std::unordered_set<Digest, DigestHash> reachable;
  for (std::vector<Branch*> pending{&root}; !pending.empty();) {
    Branch* branch = pending.back();
    pending.pop_back();
    if (!branch || !branch->candidate) continue;
    reachable.insert(branch->digest);
    reachable.insert(branch->prospects.begin(), branch->prospects.end());
    if (const std::optional<bool> outcome = branch->outcome(cache_)) branch->after[!*outcome].reset();
    pending.insert(pending.end(), {branch->after[0].get(), branch->after[1].get()});
  }
  for (auto test = running_.begin(); test != running_.end();) {
    if (reachable.contains(test->first)) {
      ++test;
    } else {
      tester_.cancel(running_.extract(test++).mapped().test);
    }
  }
}

std::optional<Scout::Finding> Scout::wait() {
  const std::optional<FinishedTest> finished = tester_.wait();
  if (!finished) return std::nullopt;
  const auto test = running_.extract(
      std::ranges::find(running_, finished->id, [](const auto& each) { return each.second.test; }));
  pace_.note(tester_.seconds() - test.mapped().startedAt);
  return Finding{.test = finished->id, .digest = test.key(), .interesting = finished->interesting};
}

void Scout::cancelAll() {
  while (!running_.empty()) tester_.cancel(running_.extract(running_.begin()).mapped().test);
}

}  // namespace whittle

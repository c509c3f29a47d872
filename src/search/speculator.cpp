#include "search/speculator.h"

#include <algorithm>

namespace whittle::inline search {
namespace {

constexpr int kMostVisits = 1000;
constexpr size_t kMostGuessedBytes = 1 << 20;  // of text in all their trees, whatever the jobs
constexpr double kLeastLead = 0.02;            // the share of a test's time that a guess must promise
constexpr double kLeastLeadIfCrowded = 0.2;
constexpr double kLeastChance = 0.01;
constexpr double kLikely = 0.5;

}  // namespace

void Speculator::launch(Branch& root, size_t slots) {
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
      visit(fork.from->assume(fork.verdict), fork, walk);
    }
  }
  cancelUnreachable(root);  // the walk has renewed the prospects
  for (const LazyTextPtr& text : walk.waiting) startIfIdle(*text, text->digest(root.salt));
}

void Speculator::visit(Branch& branch, const Fork& way, Walk& walk) {
  if (!branch.request) return;
  const TestRequest& request = *branch.request;
  const size_t bytes = request.text->bytes();
  const bool holdsTree =
      request.turn == Turn::OpensRound || (request.turn == Turn::Alone && way.verdict.interesting);
  if (way.reach < 1 && holdsTree) walk.guessedBytes += bytes;
  want(request.text, branch.salt, walk);
  if (!walk.isFull() && (!way.from || request.turn == Turn::OpensRound))
    weighProspects(branch, way.reach, walk);
  if (const Verdict* known = branch.verdict(cache_)) {
    walk.forks.push({.reach = way.reach, .lead = way.lead, .from = &branch, .verdict = *known});
    return;
  }
  const double chance = std::clamp(request.chance, kLeastChance, 1 - kLeastChance);
  const double lead = std::max(way.lead, shareLeftOf(branch.digest));
  const bool mayGrow = walk.guessedBytes + bytes <= kMostGuessedBytes;
  // In a round a failure too may lead to a tree, that of its winners.
  if (mayGrow || request.turn == Turn::Alone)
    walk.forks.push({.reach = way.reach * (1 - chance), .lead = lead, .from = &branch});
  if (mayGrow)
    walk.forks.push({.reach = way.reach * chance, .lead = lead, .from = &branch, .verdict = {true}});
}

void Speculator::weighProspects(Branch& branch, double reach, Walk& walk) {
  branch.prospects.clear();
  size_t seen = 0;
  branch.strategy->showProspects([&](const LazyTextPtr& text, double chance) {
    // At once, since working out the prospects after it takes time.
    if (reach * chance >= kLikely && !walk.isFull()) {
      branch.prospects.push_back(want(text, branch.salt, walk));
    } else {
      walk.forks.push({.reach = reach * chance, .from = &branch, .prospect = text});
      if (text->isKnown()) branch.prospects.push_back(text->digest(branch.salt));
      ++seen;
    }
    return seen < walk.slots;
  });
}

Digest Speculator::want(const LazyTextPtr& text, uint64_t salt, Walk& walk) {
  const Digest digest = text->digest(salt);
  if (!cache_.contains(digest) && walk.wanted.insert(digest).second && !startIfIdle(*text, digest))
    walk.waiting.push_back(text);
  text->drop();
  return digest;
}

/// True if it runs now.
bool Speculator::startIfIdle(LazyText& text, const Digest& digest) {
  if (running_.contains(digest)) return true;
  if (running_.size() >= tester_.slots()) return false;
  tester_.start(++lastTest_, text.take());
  running_[digest] = {.test = lastTest_, .startedAt = tester_.seconds()};
  return true;
}

double Speculator::shareLeftOf(const Digest& digest) const {
  const auto test = running_.find(digest);
  return test == running_.end() ? 1 : durations_.shareLeftAfter(tester_.seconds() - test->second.startedAt);
}

void Speculator::cancelUnreachable(Branch& root) {
  std::unordered_set<Digest, DigestHash> reachable;
  for (std::vector<Branch*> pending{&root}; !pending.empty();) {
    Branch* branch = pending.back();
    pending.pop_back();
    if (!branch || !branch->request) continue;
    reachable.insert(branch->digest);
    reachable.insert(branch->prospects.begin(), branch->prospects.end());
    if (const Verdict* known = branch->verdict(cache_)) branch->keepOnly(*known);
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

std::optional<Speculator::Finding> Speculator::wait() {
  const std::optional<FinishedTest> finished = tester_.wait();
  if (!finished) return std::nullopt;
  const auto test = running_.extract(
      std::ranges::find(running_, finished->id, [](const auto& each) { return each.second.test; }));
  durations_.note(tester_.seconds() - test.mapped().startedAt);
  return Finding{.test = finished->id, .digest = test.key(), .verdict = finished->verdict};
}

void Speculator::cancelAll() {
  while (!running_.empty()) tester_.cancel(running_.extract(running_.begin()).mapped().test);
}

}  // namespace whittle::inline search

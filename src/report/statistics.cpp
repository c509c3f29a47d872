#include "report/statistics.h"

#include <algorithm>

#include "base/wording.h"

namespace whittle::inline report {

void Statistics::noteParsed(Amount amount) {
  const double now = seconds();
  secondsParsing_ += now - std::exchange(secondsCharged_, now);
  sizes_ = {{0, 0, amount}};
}

void Statistics::noteStep(const Step& step, Amount amount) {
  PassTally& tally = charge(step.pass);
  ++(step.cached ? tally.cacheHits : tally.tests);
  if (!step.cached && step.invalid) ++tally.invalid;
  if (!step.cached) candidates_.add(step.interesting);
  if (step.gained) noteGain(tally, amount);
}

void Statistics::noteWork(std::string_view name, uint64_t runsBefore, Amount amount) {
  PassTally& tally = charge(name);
  tally.tests += static_cast<int64_t>(oracle_.runs - runsBefore);
  if (amount.bytes != sizes_.back().amount.bytes) noteGain(tally, amount);
}

void Statistics::finish(RunEnd end) {
  end_ = end;
  finished_ = Clock::now();
}

double Statistics::secondsOutsideTests() const {
  return std::max(0.0, seconds() - secondsParsing_ - oracle_.busySeconds);
}

int64_t Statistics::cacheHits() const {
  int64_t hits = 0;
  for (const PassTally& pass : passes_) hits += pass.cacheHits;
  return hits;
}

int64_t Statistics::testsNotNeeded() const {
  auto tests = static_cast<int64_t>(oracle_.runs);
  for (const PassTally& pass : passes_) tests -= pass.tests;
  return tests;
}

PassTally& Statistics::tallyOf(std::string_view pass) {
  const auto known = std::ranges::find(passes_, pass, &PassTally::name);
  return known != passes_.end() ? *known : passes_.emplace_back(PassTally{std::string(pass)});
}

PassTally& Statistics::charge(std::string_view pass) {
  PassTally& tally = tallyOf(pass);
  const double now = seconds();
  const double elapsed = now - std::exchange(secondsCharged_, now);
  // A test's time is known only once it ends, so with several jobs some is charged a step late.
  const double inTests = std::clamp(oracle_.busySeconds - busySecondsCharged_, 0.0, elapsed);
  busySecondsCharged_ += inTests;
  tally.secondsInTests += inTests;
  tally.secondsOutsideTests += elapsed - inTests;
  return tally;
}

void Statistics::noteGain(PassTally& tally, Amount amount) {
  const Amount before = sizes_.back().amount;
  if (amount.tokens <= before.tokens) ++tally.gains;
  tally.tokensRemoved += static_cast<int64_t>(before.tokens - amount.tokens);
  tally.bytesRemoved += static_cast<int64_t>(before.bytes - amount.bytes);
  sizes_.push_back({seconds(), oracle_.tests(), amount});
}

std::string_view nameOf(RunEnd end) {
  constexpr std::string_view kNames[] = {"finished",    "max-tests", "max-time",
                                         "interrupted", "failed",    "stop-at"};
  return kNames[static_cast<size_t>(end)];
}

std::string_view closingWords(RunEnd end) {
  constexpr std::string_view kWords[] = {
      "Done",   "Stopped at --max-tests", "Stopped at --max-time", "Interrupted",
      "Failed", "Stopped at --stop-at"};
  return kWords[static_cast<size_t>(end)];
}

std::string nameOfInputs(const Layout& layout) {
  const std::string name = layout.roots.front().source.filename().string();
  return layout.roots.size() == 1 ? name : name + " and " + std::to_string(layout.roots.size() - 1) + " more";
}

std::string limitsHit(const OracleTotals& tests) {
  std::string text;
  if (tests.failedChecks > 0)
    text += "; " + counted(tests.failedChecks, "more candidate") + " failed --check";
  if (tests.timeouts > 0) text += "; " + grouped(tests.timeouts) + " timed out";
  if (tests.outOfMemory > 0)
    text += "; " + grouped(tests.outOfMemory) + " hit --memory-limit or ran out of memory";
  if (tests.filledDisk > 0) text += "; " + grouped(tests.filledDisk) + " filled the disk";
  return text;
}

}  // namespace whittle::inline report

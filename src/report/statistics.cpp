#include "report/statistics.h"

#include <algorithm>

namespace whittle {

void Statistics::noteParsed(Amount amount) {
  const double now = seconds();
  secondsParsing_ += now - std::exchange(secondsCharged_, now);
  sizes_ = {{0, 0, amount}};
}

void Statistics::noteStep(const Step& step, Amount amount) {
  PassTally& tally = charge(step.pass);
  ++(step.cached ? tally.cacheHits : tally.tests);
  if (step.interesting) noteGain(tally, amount);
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

PassTally& Statistics::charge(std::string_view pass) {
  const auto known = std::ranges::find(passes_, pass, &PassTally::name);
  PassTally& tally = known != passes_.end() ? *known : passes_.emplace_back(PassTally{std::string(pass)});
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
  ++tally.gains;
  tally.tokensRemoved += static_cast<int64_t>(before.tokens - amount.tokens);
  tally.bytesRemoved += static_cast<int64_t>(before.bytes - amount.bytes);
  sizes_.push_back({seconds(), oracle_.runs, amount});
}

std::string_view nameOf(RunEnd end) {
  constexpr std::string_view kNames[] = {"finished", "max-tests", "max-time", "interrupted", "failed"};
  return kNames[static_cast<size_t>(end)];
}

}  // namespace whittle

#include "run/checked_reduction.h"

#include <algorithm>
#include <bit>
#include <unordered_map>

#include "base/wording.h"
#include "inputs/parsing.h"
#include "verify/diagnosis.h"

namespace whittle::inline run {
namespace {

// A steady test pays for so many second looks, or a few more in a long run.
constexpr uint64_t kLooks = 5;
constexpr uint64_t kLeastLooksAtResult = 2;
constexpr uint64_t kTestsPerLook = 20;  // at least, under --max-tests

constexpr uint64_t kMostRecoveries = 20;
constexpr int kMostVainRetries = 3;

uint64_t looksWithin(uint64_t tests) {
  const uint64_t onTheWay = std::bit_width(tests / RetestingOracle::kFirstLook);
  return std::min(tests / kTestsPerLook, std::max(kLooks, onTheWay + kLeastLooksAtResult));
}

/// The workspace that a candidate stands for, which came of `origin`.
Workspace workspaceOf(const TestFiles& candidate, Workspace origin) {
  std::unordered_map<std::string, const TestFile*> byName;
  for (const TestFile& file : candidate) byName[file.name] = &file;
  const TestFiles seen = origin.testFiles();
  std::unordered_map<std::string, const TestFile*> left;
  size_t index = 0;
  for (const Entry& entry : origin.files) left[entry.place.name] = byName[seen[index++].name];
  for (const Entry& entry : origin.others) left[entry.place.name] = byName[seen[index++].name];
  origin = origin.without([&](const Entry& entry) { return left[entry.place.name] == nullptr; });
  for (WorkFile& file : origin.files) file.bytes = left[file.place.name]->bytes;
  return origin;
}

}  // namespace

RunEnd CheckedReduction::run(OutcomeCache& outcomes, const Workspace* input, bool isInDoubt) {
  if (input != nullptr) checkpoints_.add(*input);
  checkpoints_.add(workspace_);
  if (options_.maxTests) {
    // It counts the checks so far, the second looks, and the test of the result.
    looksLeft_ = looksWithin(*options_.maxTests);
    testsLeft_ = *options_.maxTests - std::min(*options_.maxTests, retesting_.totals().runs + looksLeft_ + 1);
  }
  if (isInDoubt) recover();
  while (true) {
    const std::optional<RunEnd> end = search(outcomes);
    if (end == RunEnd::Finished && retryStalled()) {
      store_.forgetOutcomes();
      continue;
    }
    if (end && resultHolds(*end)) return *end;
    recover();
    if (end == RunEnd::TestLimit || end == RunEnd::TimeLimit) return *end;
  }
}

void CheckedReduction::saveGain(const Workspace& before, const Workspace& after) {
  store_.saveGain(before, after);
  checkpoints_.add(after);
  retesting_.noteGain(after.testFiles());
}

std::optional<RunEnd> CheckedReduction::search(OutcomeCache& outcomes) {
  retesting_.begin(workspace_.testFiles(), looksLeft_ - std::min(looksLeft_, kLeastLooksAtResult));
  std::optional<RunEnd> end;
  try {
    end = reduction_.run(outcomes, testsLeft_);
  } catch (const Contradiction&) {
    end.reset();
  }
  testsLeft_ = reduction_.testsLeft();
  const uint64_t looks = retesting_.end();
  looksTaken_ += looks;
  looksLeft_ -= looks;
  return end;
}

bool CheckedReduction::retryStalled() {
  for (int tries = 0; tries < kMostVainRetries; ++tries) {
    const std::optional<TestFiles> candidate = retesting_.takeStalled();
    if (!candidate) break;
    const auto retry = [&] {
      if (!tester_.hasBug(*candidate, Decision::Candidate)) return false;
      replaceWorkspace(workspaceOf(*candidate, checkpoints_.first()));
      return true;
    };
    if (account("timeouts", "trying a timeout again, with more time", retry)) return true;
  }
  return false;
}

bool CheckedReduction::resultHolds(RunEnd end) {
  return account(kChecks, "checking the result", [&] {
    if (flakiness_.isFlaky) return tester_.hasBug(workspace_.testFiles(), Decision::BestFile);
    const uint64_t unspent = end == RunEnd::TimeLimit ? 0 : kLooks - std::min(kLooks, looksTaken_);
    const uint64_t looks =
        checkpoints_.size() == 1 ? 0 : std::min(looksLeft_, std::max(kLeastLooksAtResult, unspent));
    return tester_.run(workspace_.testFiles(), 1 + looks).allPassed();
  });
}

void CheckedReduction::recover() {
  account(kChecks, "looking for the last file that holds", [&] {
    const bool wasSteady = !flakiness_.isFlaky;
    measureInput();
    const uint64_t lost = checkpoints_.backTo(
        [&](const Workspace& stage) { return tester_.hasBug(stage.testFiles(), Decision::BestFile); });
    if (lost > 0) {
      ++flakiness_.setbacks;
      flakiness_.learn({.passes = lost, .runs = lost}, false);
      replaceWorkspace(checkpoints_.last());
    }
    observer_.onFlakiness(flakiness_);
    if (wasSteady) observer_.warn(flakyWarning(options_, flakiness_));
    if (lost > 0) {
      observer_.note(counted(lost, "gain") +
                     " had lost the bug; going back to the last file that has it, of " +
                     counted(workspace_.amount().tokens, "token"));
    }
    store_.forgetOutcomes();
    return true;
  });
  if (++recoveries_ < kMostRecoveries) return;
  throw std::runtime_error(
      "the best file has failed " + std::to_string(kMostRecoveries) +
      " retests, so the test is too flaky to go on. The result is the last file that held.");
}

/// If the input has lost the bug too, the machine has changed, and going back would only throw work away.
void CheckedReduction::measureInput() {
  TestRuns probe;
  if (!tester_.measure(checkpoints_.first().testFiles(), probe)) {
    throw std::runtime_error("the best file no longer passes, and the input passes " +
                             std::to_string(probe.count.passes) + " of " + counted(probe.count.runs, "run") +
                             ". Has something changed that the test needs? The best file stays.\n" +
                             describeFailure(options_, probe.failure.value()));
  }
  tester_.learnFlakiness(checkpoints_.first(), probe.count);
}

void CheckedReduction::replaceWorkspace(Workspace workspace) {
  Observer hasHeardIt;
  measureFiles(workspace, hasHeardIt);
  reduction_.adopt(std::move(workspace));
}

bool CheckedReduction::account(std::string_view name, std::string_view activity,
                               const std::function<bool()>& work) {
  observer_.onActivity(activity);
  const uint64_t runsBefore = retesting_.totals().runs;
  const bool result = work();
  observer_.onWork(name, runsBefore);
  return result;
}

}  // namespace whittle::inline run

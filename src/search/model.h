#pragma once

#include <algorithm>
#include <cmath>

#include "passes/proposal.h"
#include "search/strategy_options.h"

// All that decides which test comes next. docs/strategy.md states it as formulas.
namespace whittle::inline search::model {

// What an edit gains, in tokens.

constexpr double kNameWorth = 0.3;
constexpr double kByteWorth = 0.05;  // so that a huge comment or string goes early
// What any gain counts as more when edits are ranked. Long shots are tested again after the last gain, so
// they wait.
constexpr double kAnyGain = 3;
constexpr double kRunShare = 0.5;      // of the file: what the statements that start it are taken to free
constexpr double kBuildShare = 0.1;    // of a small file: what new text is taken to make needless, at least
constexpr uint32_t kLightEntry = 200;  // tokens; those of an entry point up to this size share as much

inline double worthOf(const Size& size) {
  return static_cast<double>(size.tokens) + kNameWorth * static_cast<double>(size.names) +
         kByteWorth * static_cast<double>(size.bytes);
}

// The chance that it leaves a valid file.

/// What an edit does to names and types.
enum class Effect : uint8_t {
  None,           // all that it frees may go too
  FreesSuspects,  // it takes along what the test may need for itself
  LeavesBehind,   // it has failed with what it frees, and now leaves that
  Overloaded,     // it cuts a small part of the many definitions of a name that is still used
  Redeclared,     // it cuts one of several definitions of a name that is still used
  EntryPoint,
  CutsArgument,   // of a function that the file does not define
  CutsOverrider,  // it changes the head of a method that a library's base may demand
  CutsSuffix,     // it parts a value from a suffix, as in `a.b`, `a[0]` or `a()`, and so changes a type
  Dangling,
};

constexpr double kOdds[] = {0.93, 0.75, 0.5, 0.2, 0.03};                          // by Odds
constexpr double kTrust[] = {1, 0.25, 0.3, 0.8, 0.4, 0.4, 0.4, 0.4, 0.07, 0.05};  // by Effect
constexpr size_t kManyDefinitions = 3;                                            // for each one that is cut
constexpr double kAlmostSure = 0.99999;
constexpr double kPriorTests = 3;         // how many tests a prior counts as
constexpr double kFade = 0.8;             // what a failure leaves of earlier successes
constexpr double kRetryIfChanged = 0.15;  // what is left of a failed edit's chance
constexpr double kRetryIfSame = 0.02;
constexpr double kPriorOfOdds = 8;   // how many tests the prior of all kinds with the same odds counts as
constexpr double kOddsFade = 0.95;   // what each of their outcomes leaves of the earlier ones
constexpr double kPriorAtPlace = 1;  // so many failures of others at its place halve an edit's chance
constexpr uint64_t kTinyFile = 32;   // tokens; above it, each halving of the file counts as a change

// What errors tell.

constexpr double kLeastSilence = 0.15;  // an edit can also fail in ways that no tool calls an error
constexpr double kStillLikely = 0.25;   // of its planned chance, or else a round skips a test
constexpr size_t kRepairsOfFailure = 2;
constexpr uint32_t kRepairsInARow = 3;
constexpr double kLeastRepair = 0.1;        // the chance of one that is tested
constexpr double kFlawPrior = 0.4;          // how many passes the belief counts as that a flaw does no harm
constexpr double kSyntaxErrorCounts = 3;    // as so many failures, since a parser never goes on after one
constexpr double kLeastDespiteFlaw = 0.15;  // of a candidate's chance, or else it is not tested

// The chance that it spares what the test needs.

constexpr double kLoss[] = {1, 0.5, 0.1, 0};  // by Loss
constexpr double kFirstNeeds = 2;             // places that the test is taken to need, before any outcome
constexpr double kNeedsStep = 0.3;            // how fast that number follows the outcomes
constexpr double kSurestClue = 0.97;
constexpr double kFaintestClue = 0.02;
constexpr size_t kMostClues = 200;
constexpr double kSuspect = 0.4;    // the suspicion from which a definition may be needed for itself
constexpr double kBugAlone = 0.5;   // the chance that a valid candidate passes if it keeps the bug's place
constexpr double kUnfocused = 0.1;  // of the focus, which stays spread evenly
constexpr size_t kMostFocusPoints = 2000;
// The doubt is the chance that what seems needed is needed only by its neighbours. It is learnt by kind of
// edit.
constexpr double kDoubt = 0.05;
constexpr double kDoubtIfBuilding = 0.5;
constexpr double kPriorOfDoubt = 0.5;  // how many such gains the prior counts as

inline double shareOf(Loss loss) { return kLoss[static_cast<size_t>(loss)]; }

/// `left` is the share of the focus that is not lost.
inline double chanceOf(double validity, double spared, double left, double doubt) {
  return validity * std::max(std::min(spared, std::sqrt(left)), doubt * left);
}

// How chances follow the outcomes of edits of like size.

constexpr double kSizeClasses[] = {0.01, 0.03, 0.1, 0.3};  // shares of the file, at which they part
constexpr double kPriorOfClass = 2;  // how many passes the belief counts as that the chances are right
constexpr double kClassFade = 0.9;   // what each expected pass leaves of the earlier outcomes

// What a test is worth.

constexpr double kLikelyResult = 0.03;  // as a share of the file
constexpr double kFixedShare = 0.15;    // the fixed cost of a test is that of this share of the file,
constexpr double kFixedTokens = 1000;   // and of this many tokens

/// Expected progress over cost, for a file of this worth.
inline double scoreOf(double chance, double gain, double worth) {
  const double left = std::max(0.0, 1 - gain / worth);
  return chance * std::log((1 + kLikelyResult) / (left + kLikelyResult)) /
         (kFixedShare + kFixedTokens / worth + left);
}

constexpr double kLeastPromise = 0.025;
constexpr double kLeastPromiseIfQuick = 0.4;

inline bool isWorthATest(double chance, double gain, Effort effort) {
  const double least = effort == Effort::Quick    ? kLeastPromiseIfQuick
                       : effort == Effort::Normal ? kLeastPromise
                                                  : 0;
  return chance * std::max(std::sqrt(gain), gain / 2) > least;
}

// Which edits are looked at, and which are tested together or side by side.

constexpr uint64_t kFirstGrains = 300;  // into which the file is cut
constexpr double kLeastGrains = 0.5;    // a test that is expected to gain less calls for a finer grain
constexpr uint64_t kFreeGrains = 2500;  // more need tests, since the edits of a fine grain fill much memory
constexpr uint64_t kGrainsPerTest = 20;
constexpr uint64_t kSmallFile = 3000;  // tokens; its candidates are parsed, and it gets every pass
constexpr double kLeastInList = 0.2;   // the chance of an edit that joins a list; the list's is its square
constexpr size_t kShortlisted = 500;   // edits that the rest of a round is chosen from, by score and by rank,
constexpr size_t kListsShortlisted = 4;  // or so many lists like its first
constexpr double kLeastIfTaking = 0.5;   // of a group's chance, if it is to take along what it frees
constexpr double kTakenToPass = 0.5;  // the chance above which the rest of a round is planned around a test
// Above this worth a test costs by its size, so a gain should soon reach the next tests: the bar is higher.
constexpr double kLargeFile = 20000;
constexpr double kBarIfLarge = 4;

// The end of a run.

constexpr uint64_t kEndFile = 400;      // tokens; up to here candidates keep the file's layout
constexpr uint64_t kRespeltFile = 120;  // tokens; above it, cosmetic edits wait for the sweep
constexpr double kDetourShare = 0.1;    // of the tests so far
constexpr double kDetourShareIfThorough = 3;
constexpr uint32_t kMostGrowth = 6;  // tokens, by a detour
constexpr uint32_t kTestsAfterDetour = 6;
constexpr uint32_t kTestsAfterDetourIfThorough = 100;

// After so many failures among a round's winners, and so many more for each of them, the rest wait.
constexpr double kMostConflicts = 3;
constexpr double kConflictsPerWinner = 0.5;

}  // namespace whittle::inline search::model

#include "report/progress.h"

#include <algorithm>
#include <iostream>

#include "base/wording.h"

namespace whittle {
namespace {

constexpr double kLiveSeconds = 0.1;
constexpr double kGainLineSeconds = 2;
constexpr double kIdleLineSeconds = 60;
constexpr double kPaceSeconds = 30;  // the span over which tests a second are counted

constexpr size_t kSmallBytes = 2000;
constexpr int kSmallLines = 40;

std::string_view closingWords(RunEnd end) {
  constexpr std::string_view kWords[] = {"Done", "Stopped at --max-tests", "Stopped at --max-time",
                                         "Interrupted", "Failed"};
  return kWords[static_cast<size_t>(end)];
}

void printIfSmall(const Workspace& workspace) {
  if (workspace.amount().bytes > kSmallBytes) return;
  std::string shown;
  for (const WorkFile& file : workspace.files) {
    const std::string text = decodeText(*file.bytes).text;
    if (text.empty() || looksBinary(text)) continue;
    shown += workspace.files.size() > 1 ? "\n==> " + file.place.name.string() + " <==\n" : "\n";
    shown.append(text).append(text.ends_with('\n') ? "" : "\n");
  }
  if (std::ranges::count(shown, '\n') <= kSmallLines) std::cout << printable(shown);
}

}  // namespace

void Progress::noteGain(const Step& step) {
  if (console_.verbosity() != Verbosity::Verbose) return;
  std::string line =
      shownDuration(statistics_.seconds()) + ": " + sizeLine() + " by " + std::string(step.pass);
  if (!step.detail.empty()) line.append(": ").append(step.detail);
  console_.note(line);
  sizesShown_ = statistics_.sizes().size();
}

void Progress::refresh() {
  const double now = statistics_.seconds();
  const bool hasGained = statistics_.sizes().size() > sizesShown_;
  const double pause = console_.isLive() ? kLiveSeconds : hasGained ? kGainLineSeconds : kIdleLineSeconds;
  if (now - shownAt_ < pause) return;
  shownAt_ = now;
  sizesShown_ = statistics_.sizes().size();
  if (!console_.isLive()) {
    console_.note(sizeLine() + "; " + paceLine() + "; " + activity_);
    return;
  }
  const std::string lastGain =
      sizesShown_ > 1 ? "last gain " + shownDuration(now - statistics_.sizes().back().seconds) + " ago"
                      : "no gain yet";
  console_.showLive({sizeLine(), paceLine(), activity_ + ", " + lastGain});
}

std::string Progress::sizeLine() const {
  const Amount before = statistics_.sizes().front().amount;
  const Amount now = statistics_.sizes().back().amount;
  return counted(now.tokens, "token") + ", " + counted(now.bytes, "byte") + " (" +
         shareRemoved(before.bytes, now.bytes) + " removed)";
}

std::string Progress::paceLine() {
  const double now = statistics_.seconds();
  const uint64_t runs = statistics_.oracle().runs;
  while (recentRuns_.size() > 1 && now - recentRuns_[1].first > kPaceSeconds) recentRuns_.pop_front();
  const auto [then, runsThen] = recentRuns_.front();
  recentRuns_.emplace_back(now, runs);
  const double pace = (static_cast<double>(runs) - static_cast<double>(runsThen)) / (now - then);
  return counted(runs, "test") + " in " + shownDuration(now) + ", " + decimal(pace, pace < 1 ? 2 : 1) +
         " a second";
}

void Progress::summarize(const Layout& layout, const Workspace& workspace) {
  console_.showLive({});
  if (console_.verbosity() == Verbosity::Quiet) return;
  const Amount before = statistics_.sizes().front().amount;
  const Amount after = workspace.amount();
  const OracleTotals& tests = statistics_.oracle();
  std::cout << closingWords(statistics_.end()) << " after " << counted(tests.runs, "test") << " in "
            << shownDuration(statistics_.seconds());
  if (tests.timeouts > 0) std::cout << "; " << grouped(tests.timeouts) << " timed out";
  if (tests.outOfMemory > 0) std::cout << "; " << grouped(tests.outOfMemory) << " hit --memory-limit";
  std::cout << (statistics_.end() == RunEnd::Finished ? ".\n" : ". Add --resume to go on.\n")
            << grouped(before.tokens) << " -> " << counted(after.tokens, "token") << ", "
            << grouped(before.bytes) << " -> " << counted(after.bytes, "byte") << " ("
            << shareRemoved(before.bytes, after.bytes) << " removed)\n";
  for (const Place& root : layout.roots) std::cout << "Result: " << printable(shownPath(root.result)) << "\n";
  printIfSmall(workspace);
  std::cout.flush();
}

}  // namespace whittle

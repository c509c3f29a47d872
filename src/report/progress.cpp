#include "report/progress.h"

#include <algorithm>
#include <iostream>

#include "base/utf8.h"
#include "base/wording.h"

namespace whittle::inline report {
namespace {

constexpr double kLiveSeconds = 0.1;
constexpr double kGainLineSeconds = 2;
constexpr double kIdleLineSeconds = 60;
constexpr double kPaceSeconds = 30;  // the span over which tests a second are counted

constexpr size_t kSmallBytes = 2000;
constexpr int kSmallLines = 40;

/// The files' text, with their names if there are several. Empty if it has more than `mostBytes`.
std::string smallText(const Workspace& workspace, size_t mostBytes) {
  if (workspace.amount().bytes > mostBytes) return "";
  std::string shown;
  for (const WorkFile& file : workspace.files) {
    const std::string text = decodeText(*file.bytes).text;
    if (text.empty() || looksBinary(text)) continue;
    shown += workspace.isProject ? "\n==> " + file.place.name.string() + " <==\n" : "\n";
    shown.append(text).append(text.ends_with('\n') ? "" : "\n");
  }
  return shown;
}

/// Breaks long lines between characters.
std::vector<std::string> wrapped(std::string_view text, size_t columns) {
  std::vector<std::string> lines{""};
  for (size_t offset = 0, column = 0; offset < text.size();) {
    const auto [code, length] = characterAt(text, offset);
    if (code == '\n' || column == columns) {
      lines.emplace_back();
      column = 0;
    }
    if (code != '\n') {
      lines.back() += text.substr(offset, length);
      ++column;
    }
    offset += length;
  }
  if (lines.back().empty()) lines.pop_back();
  return lines;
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

void Progress::refresh(const Workspace& workspace) {
  const double now = statistics_.seconds();
  const bool hasGained = statistics_.sizes().size() > sizesShown_;
  const double pause = console_.isLive() ? kLiveSeconds : hasGained ? kGainLineSeconds : kIdleLineSeconds;
  if (now - shownAt_ < pause) return;
  shownAt_ = now;
  sizesShown_ = statistics_.sizes().size();
  if (console_.isLive()) {
    console_.showLive(liveLines(workspace));
  } else {
    console_.note(sizeLine() + "; " + paceLine() + "; " + activity_);
  }
}

std::vector<std::string> Progress::liveLines(const Workspace& workspace) {
  const double sinceGain = statistics_.seconds() - statistics_.sizes().back().seconds;
  const std::string lastGain =
      sizesShown_ > 1 ? "last gain " + shownDuration(sinceGain) + " ago" : "no gain yet";
  std::string tests = paceLine();
  if (const RunCount& tried = statistics_.candidates(); tried.runs > 0) {
    tests += "; " + decimal(100 * tried.share(), 0) + "% pass";
  }
  std::vector<std::string> lines{nameOfInputs(paths_) + ": " + activity_ + ", " + lastGain, sizeLine(),
                                 tests + limitsHit(statistics_.oracle())};
  if (statistics_.flakiness().isFlaky) lines.push_back("flaky: " + statistics_.flakiness().describe());

  const size_t rows = Console::liveRows();
  const size_t columns = Console::liveColumns();
  const std::vector<std::string> text = wrapped(printable(smallText(workspace, rows * columns)), columns);
  if (lines.size() + text.size() <= rows) lines.insert(lines.end(), text.begin(), text.end());
  return lines;
}

std::string Progress::sizeLine() const {
  const Amount before = statistics_.sizes().front().amount;
  const Amount now = statistics_.sizes().back().amount;
  return grouped(before.tokens) + " -> " + counted(now.tokens, "token") + ", " + grouped(before.bytes) +
         " -> " + counted(now.bytes, "byte") + " (" + shareRemoved(before.bytes, now.bytes) + " removed)";
}

std::string Progress::paceLine() {
  const double now = statistics_.seconds();
  const uint64_t runs = statistics_.oracle().tests();
  while (recentRuns_.size() > 1 && now - recentRuns_[1].first > kPaceSeconds) recentRuns_.pop_front();
  const auto [then, runsThen] = recentRuns_.front();
  recentRuns_.emplace_back(now, runs);
  const double pace = (static_cast<double>(runs) - static_cast<double>(runsThen)) / (now - then);
  return counted(runs, "test") + " in " + shownDuration(now) + ", " + decimal(pace, pace < 1 ? 2 : 1) +
         " a second";
}

void Progress::summarize(const Workspace& workspace) {
  console_.showLive({});
  if (console_.verbosity() == Verbosity::Quiet) return;
  const OracleTotals& tests = statistics_.oracle();
  std::cout << closingWords(statistics_.end()) << " after " << counted(tests.tests(), "test") << " in "
            << shownDuration(statistics_.seconds()) << limitsHit(tests)
            << (statistics_.end() == RunEnd::Finished ? ".\n" : ". Add --resume to go on.\n") << sizeLine()
            << "\n";
  if (statistics_.flakiness().isFlaky) {
    std::cout << "The test is flaky: it " << statistics_.flakiness().describe() << ".\n";
  }
  for (const Place& root : paths_.roots) {
    // An input that a bug report's command does not name may have been deleted.
    if (std::error_code error; fs::exists(paths_.resultOf(root), error))
      std::cout << "Result: " << printable(shownPath(paths_.resultOf(root))) << "\n";
  }
  const std::string text = smallText(workspace, kSmallBytes);
  if (std::ranges::count(text, '\n') <= kSmallLines) std::cout << printable(text);
  std::cout.flush();
}

}  // namespace whittle::inline report

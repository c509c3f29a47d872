#include <algorithm>
#include <ctime>
#include <iomanip>
#include <sstream>

#include "base/wording.h"
#include "report/chart.h"

namespace whittle::inline report {
namespace {

constexpr std::string_view kHead = R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
:root { color-scheme: light dark; --line: #8884; --accent: #2f7ed8; }
body { font: 16px/1.5 system-ui, sans-serif; max-width: 56rem; margin: 2rem auto; padding: 0 1rem; }
h1, h3, p { overflow-wrap: anywhere; }
h3 { font: bold 1rem ui-monospace, monospace; margin-bottom: 0; }
h2 { margin-top: 2rem; }
.wide { overflow-x: auto; }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
th, td { padding: .25rem .6rem; border-bottom: 1px solid var(--line); text-align: right; white-space: nowrap; }
th:first-child, td:first-child { text-align: left; }
tfoot { font-weight: bold; }
pre { margin: .5rem 0; padding: 1rem; overflow: auto; max-height: 32rem; background: #8881; }
pre.command { white-space: pre-wrap; overflow-wrap: anywhere; }
svg { width: 100%; min-width: 32rem; font-size: 12px; fill: currentColor; text-anchor: middle; }
line { stroke: var(--line); }
path { stroke: var(--accent); stroke-width: 2; fill: none; }
</style>
)";

constexpr size_t kMostBytesShown = 200'000;  // of all files together
constexpr size_t kMostFilesShown = 50;

std::string escaped(std::string_view text) {
  std::string html;
  for (const char c : printable(text)) {
    const bool isMarkup = std::string_view("&<>\"'").find(c) != std::string_view::npos;
    html += isMarkup ? "&#" + std::to_string(c) + ";" : std::string(1, c);
  }
  return html;
}

void writeState(std::ostream& page, const Statistics& statistics) {
  const Amount before = statistics.sizes().front().amount;
  const Amount after = statistics.sizes().back().amount;
  page << "<p>From " << grouped(before.tokens) << " to <b>" << counted(after.tokens, "token")
       << "</b>, and from " << grouped(before.bytes) << " to " << counted(after.bytes, "byte") << " ("
       << shareRemoved(before.bytes, after.bytes) << " removed).\n<p><b>"
       << (statistics.isRunning() ? "Running" : closingWords(statistics.end())) << "</b> after "
       << counted(statistics.oracle().tests(), "test") << " in " << shownDuration(statistics.seconds())
       << limitsHit(statistics.oracle()) << ".\n";
  if (statistics.isRunning()) {
    const std::time_t now = std::time(nullptr);
    std::tm local{};
    page << "This page was written at " << std::put_time(::localtime_r(&now, &local), "%T")
         << ", and reloads itself.\n";
  }
  if (statistics.flakiness().isFlaky) {
    page << "<p>The test is flaky: it " << statistics.flakiness().describe() << ".\n";
  }
}

void writeFiles(std::ostream& page, const Workspace& workspace, const RunPaths& paths) {
  size_t bytesLeft = kMostBytesShown;
  size_t shown = 0;
  for (const WorkFile& file : workspace.files) {
    if (bytesLeft == 0 || shown == kMostFilesShown) break;
    ++shown;
    page << "<h3>" << escaped(shownPath(paths.resultOf(file.place))) << "</h3>\n";
    const std::string text = decodeText(*file.bytes).text;
    const std::string_view head = std::string_view(text).substr(0, bytesLeft);
    bytesLeft -= head.size();
    page << (text.empty() ? "<p>It is empty.\n" : "<pre>\n" + escaped(head) + "</pre>\n");
    if (head.size() < text.size())
      page << "<p>Only its first " << counted(head.size(), "byte") << " are shown.\n";
  }
  if (shown < workspace.files.size()) {
    page << "<p>Not shown: " << counted(workspace.files.size() - shown, "more file") << ".\n";
  }
}

void writeRow(std::ostream& page, const PassTally& pass) {
  page << "<tr><td>" << escaped(pass.name);
  for (const int64_t figure :
       {pass.tests, pass.cacheHits, pass.gains, pass.tokensRemoved, pass.bytesRemoved}) {
    page << "<td>" << grouped(figure);
  }
  page << "<td>" << shownDuration(pass.secondsInTests + pass.secondsOutsideTests) << "\n";
}

void writePasses(std::ostream& page, const Statistics& statistics) {
  std::vector<PassTally> rows{{.name = "parsing", .secondsOutsideTests = statistics.secondsParsing()}};
  rows.insert(rows.end(), statistics.passes().begin(), statistics.passes().end());
  if (const int64_t unused = statistics.testsNotNeeded(); unused != 0) {
    rows.push_back({.name = statistics.isRunning() ? "under way, or not needed" : "run ahead, not needed",
                    .tests = unused});
  }
  page << "<div class='wide'><table>\n<thead><tr><th>Pass<th>Tests<th>Cache hits<th>Gains"
          "<th>Tokens removed<th>Bytes removed<th>Time\n<tbody>\n";
  PassTally total{.name = "Total", .secondsInTests = statistics.seconds()};
  for (const PassTally& row : rows) {
    writeRow(page, row);
    for (const auto figure : {&PassTally::tests, &PassTally::cacheHits, &PassTally::gains,
                              &PassTally::tokensRemoved, &PassTally::bytesRemoved}) {
      total.*figure += row.*figure;
    }
  }
  writeRow(page << "<tfoot>\n", total);
  page << "</table></div>\n";
}

}  // namespace

std::string htmlReport(const Statistics& statistics, const Workspace& workspace, const RunPaths& paths,
                       std::string_view command) {
  const std::string title = "Reduction of " + escaped(nameOfInputs(paths));
  std::ostringstream page;
  page << kHead;
  if (statistics.isRunning()) page << "<meta http-equiv='refresh' content='" << kReportSeconds << "'>\n";
  page << "<title>" << title << "</title>\n<h1>" << title << "</h1>\n";
  writeState(page, statistics);
  page << (statistics.isRunning() ? "<h2>Result so far</h2>\n" : "<h2>Result</h2>\n");
  writeFiles(page, workspace, paths);
  page << "<h2>Command</h2>\n<pre class='command'>" << escaped(command) << "</pre>\n"
       << "<h2>Tokens over time</h2>\n<div class='wide'>" << sizeChart(statistics)
       << "</div>\n<h2>Passes</h2>\n";
  writePasses(page, statistics);
  page << "</html>\n";
  return page.str();
}

}  // namespace whittle::inline report

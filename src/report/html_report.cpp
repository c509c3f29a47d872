#include <algorithm>
#include <cmath>
#include <sstream>

#include "base/wording.h"
#include "report/statistics.h"

namespace whittle {
namespace {

constexpr std::string_view kHead = R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<style>
:root { color-scheme: light dark; --line: #8884; --accent: #2f7ed8; }
body { font: 16px/1.5 system-ui, sans-serif; max-width: 56rem; margin: 2rem auto; padding: 0 1rem; }
h1, h3 { overflow-wrap: anywhere; }
h2 { margin-top: 2rem; }
.wide { overflow-x: auto; }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums; }
th, td { padding: .25rem .6rem; border-bottom: 1px solid var(--line); text-align: right; white-space: nowrap; }
th:first-child, td:first-child { text-align: left; }
pre { padding: 1rem; overflow: auto; max-height: 40rem; background: #8881; border: 1px solid var(--line); }
svg { width: 100%; font-size: 13px; fill: currentColor; }
line { stroke: var(--line); }
path { stroke: var(--accent); stroke-width: 2; fill: none; }
</style>
)";

constexpr size_t kMostBytesShown = 200'000;

std::string escaped(std::string_view text) {
  std::string html;
  for (const char c : printable(text)) {
    const bool isMarkup = std::string_view("&<>\"'").find(c) != std::string_view::npos;
    html += isMarkup ? "&#" + std::to_string(c) + ";" : std::string(1, c);
  }
  return html;
}

/// Tokens on a logarithmic scale, since most of a run is spent on the last hundredth of them.
void writeChart(std::ostream& page, const Statistics& statistics) {
  constexpr double kLeft = 80;
  constexpr double kRight = 820;
  constexpr double kTop = 15;
  constexpr double kBottom = 270;
  constexpr int kTimeTicks = 4;
  const auto magnitude = [](uint64_t tokens) {
    return std::log10(std::max(1.0, static_cast<double>(tokens)));
  };
  const auto [least, most] = std::ranges::minmax(
      statistics.sizes(), {}, [](const SizeSample& sample) { return sample.amount.tokens; });
  const int low = static_cast<int>(magnitude(least.amount.tokens));
  const int high = std::max(low + 1, static_cast<int>(std::ceil(magnitude(most.amount.tokens))));
  const auto y = [&](double power) { return kBottom - (kBottom - kTop) * (power - low) / (high - low); };
  const auto x = [&](double seconds) { return kLeft + (kRight - kLeft) * seconds / statistics.seconds(); };

  page << "<h2>Tokens over time</h2>\n<svg viewBox='0 0 870 300' role='img' aria-label='Tokens over time'>\n";
  for (int power = low; power <= high; ++power) {
    page << "<line x1='" << kLeft << "' x2='" << kRight << "' y1='" << y(power) << "' y2='" << y(power)
         << "'/><text text-anchor='end' x='" << kLeft - 8 << "' y='" << y(power) + 4 << "'>"
         << grouped(std::llround(std::pow(10, power))) << "</text>\n";
  }
  for (int tick = 0; tick <= kTimeTicks; ++tick) {
    const double seconds = statistics.seconds() * tick / kTimeTicks;
    page << "<text text-anchor='middle' x='" << x(seconds) << "' y='" << kBottom + 22 << "'>"
         << shownDuration(seconds) << "</text>\n";
  }
  page << "<path d='M" << kLeft << " " << y(magnitude(statistics.sizes().front().amount.tokens));
  for (const SizeSample& sample : statistics.sizes()) {
    page << "H" << decimal(x(sample.seconds), 1) << "V" << decimal(y(magnitude(sample.amount.tokens)), 1);
  }
  page << "H" << kRight << "'/>\n</svg>\n";
}

void writePasses(std::ostream& page, const Statistics& statistics) {
  page << "<h2>Passes</h2>\n<div class='wide'><table>\n<tr><th>Pass<th>Tests<th>Cache hits<th>Gains"
          "<th>Tokens removed<th>Bytes removed<th>Time\n";
  for (const PassTally& pass : statistics.passes()) {
    page << "<tr><td>" << escaped(pass.name);
    for (const int64_t figure :
         {pass.tests, pass.cacheHits, pass.gains, pass.tokensRemoved, pass.bytesRemoved}) {
      page << "<td>" << grouped(figure);
    }
    page << "<td>" << shownDuration(pass.secondsInTests + pass.secondsOutsideTests) << "\n";
  }
  page << "</table></div>\n";
}

void writeResult(std::ostream& page, const WorkFile& file) {
  const std::string text = decodeText(*file.bytes).text;
  page << "<h3>" << escaped(shownPath(file.place.result)) << "</h3>\n<pre>\n"
       << escaped(std::string_view(text).substr(0, kMostBytesShown)) << "</pre>\n";
  if (text.size() > kMostBytesShown)
    page << "<p>Only its first " << grouped(kMostBytesShown) << " bytes are shown.\n";
}

}  // namespace

std::string htmlReport(const Statistics& statistics, const Workspace& workspace) {
  const Amount before = statistics.sizes().front().amount;
  const Amount after = workspace.amount();
  std::string title = "Reduction of " + escaped(workspace.files.front().place.name.string());
  if (workspace.files.size() > 1) title += " and " + counted(std::ssize(workspace.files) - 1, "more file");

  std::ostringstream page;
  page << kHead << "<title>" << title << "</title>\n<h1>" << title << "</h1>\n<p>From "
       << grouped(before.tokens) << " to <b>" << counted(after.tokens, "token") << "</b> ("
       << shareRemoved(before.tokens, after.tokens) << " removed), and from " << grouped(before.bytes)
       << " to " << counted(after.bytes, "byte") << ", with " << counted(statistics.oracle().runs, "test")
       << " in " << shownDuration(statistics.seconds()) << ".\n";
  if (statistics.end() != RunEnd::Finished)
    page << "The run did not finish: " << nameOf(statistics.end()) << ".\n";
  writeChart(page, statistics);
  writePasses(page, statistics);
  page << "<h2>Result</h2>\n";
  for (const WorkFile& file : workspace.files) writeResult(page, file);
  page << "</html>\n";
  return page.str();
}

}  // namespace whittle

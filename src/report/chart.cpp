#include "report/chart.h"

#include <algorithm>
#include <cmath>
#include <sstream>

#include "base/wording.h"

namespace whittle::inline report {
namespace {

constexpr double kWidth = 720;
constexpr double kHeight = 300;
constexpr double kLeft = 95;
constexpr double kRight = 695;
constexpr double kTop = 12;
constexpr double kBottom = 245;
constexpr double kLineHeight = 22;
constexpr double kGap = 8;

struct TimeAxis {
  std::string_view unit;
  double unitSeconds = 1;
  double step = 1;  // between ticks, in units: 1, 2 or 5 times a power of ten
};

TimeAxis timeAxisFor(double seconds) {
  constexpr double kLeastUnits = 3;
  constexpr double kMostTicks = 8;
  TimeAxis axis{.unit = "seconds"};
  if (seconds >= kLeastUnits * 60) axis = {.unit = "minutes", .unitSeconds = 60};
  if (seconds >= kLeastUnits * 3600) axis = {.unit = "hours", .unitSeconds = 3600};
  const double leastStep = seconds / axis.unitSeconds / kMostTicks;
  const double power = std::pow(10, std::floor(std::log10(leastStep)));
  for (const double factor : {10, 5, 2, 1}) {
    if (factor * power >= leastStep) axis.step = factor * power;
  }
  return axis;
}

// A logarithmic scale, since most of a run is spent on the last hundredth of the tokens.
double magnitude(const SizeSample& sample) {
  return std::log10(std::max(1.0, static_cast<double>(sample.amount.tokens)));
}

}  // namespace

std::string sizeChart(const Statistics& statistics) {
  const double seconds = statistics.seconds();
  const auto [least, most] = std::ranges::minmax(statistics.sizes(), {}, magnitude);
  const int low = static_cast<int>(magnitude(least));
  const int high = std::max(low + 1, static_cast<int>(std::ceil(magnitude(most))));
  const auto y = [&](double power) { return kBottom - (kBottom - kTop) * (power - low) / (high - low); };
  const auto x = [&](double time) { return kLeft + (kRight - kLeft) * time / seconds; };

  std::ostringstream svg;
  svg << "<svg viewBox='0 0 " << kWidth << " " << kHeight << "' role='img' aria-label='Tokens over time'>\n";
  for (int power = low; power <= high; ++power) {
    svg << "<line x1='" << kLeft << "' x2='" << kRight << "' y1='" << y(power) << "' y2='" << y(power)
        << "'/><text text-anchor='end' dominant-baseline='middle' x='" << kLeft - kGap << "' y='" << y(power)
        << "'>" << grouped(std::llround(std::pow(10, power))) << "</text>\n";
  }
  const TimeAxis axis = timeAxisFor(seconds);
  for (int tick = 0; tick * axis.step * axis.unitSeconds <= seconds; ++tick) {
    const double at = x(tick * axis.step * axis.unitSeconds);
    svg << "<line x1='" << at << "' x2='" << at << "' y1='" << kTop << "' y2='" << kBottom << "'/><text x='"
        << at << "' y='" << kBottom + kLineHeight << "'>" << tick * axis.step << "</text>\n";
  }
  svg << "<text x='" << (kLeft + kRight) / 2 << "' y='" << kHeight - kGap << "'>Time (" << axis.unit
      << ")</text>\n<text transform='translate(" << 2 * kGap << " " << (kTop + kBottom) / 2
      << ") rotate(-90)'>Tokens (log scale)</text>\n";

  svg << "<path d='M" << kLeft << " " << y(magnitude(statistics.sizes().front()));
  for (const SizeSample& sample : statistics.sizes()) {
    svg << "H" << decimal(x(sample.seconds), 1) << "V" << decimal(y(magnitude(sample)), 1);
  }
  svg << "H" << kRight << "'/>\n</svg>\n";
  return svg.str();
}

}  // namespace whittle::inline report

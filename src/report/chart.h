#pragma once

#include <string>

#include "report/statistics.h"

namespace whittle::inline report {

/// An SVG of tokens over time. The page styles it.
std::string sizeChart(const Statistics& statistics);

}  // namespace whittle::inline report

#pragma once

#include <string>

#include "report/statistics.h"

namespace whittle {

/// An SVG of tokens over time. The page styles it.
std::string sizeChart(const Statistics& statistics);

}  // namespace whittle

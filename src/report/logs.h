#pragma once

#include <string>

#include "search/search.h"

namespace whittle::inline report {

/// For `--trace`.
std::string traceLine(uint64_t number, const Step& step);

/// For `--log-lists`.
std::string listLine(const ListOutcome& list);

}  // namespace whittle::inline report

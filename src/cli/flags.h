#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "cli/options.h"

namespace whittle::cli {

struct Flag {
  std::string_view name;
  char letter = 0;
  std::string_view valueName;  // empty for a switch; in brackets for a number that may be left out; with dots
                               // for all the rest
  std::string_view help;       // empty if --help only names the flag
  std::function<void(Options&, const std::string& value)> apply;
};

struct FlagGroup {
  std::string_view title;
  std::vector<Flag> flags;
};

const std::vector<FlagGroup>& ownFlags();
FlagGroup clusterFlags();
/// Checks the flags that say where tests run, and settles `--jobs auto`. Throws InputError.
void completeJobs(Options& options);
/// Tells whether the flags and the operands ask for a bug report, and then checks them. Throws InputError.
bool completeTriage(Options& options, const std::vector<fs::path>& operands);

std::string helpText();

}  // namespace whittle::cli

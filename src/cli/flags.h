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
  std::string_view valueName;  // empty for a switch
  std::string_view help;       // empty if --help only names the flag
  std::function<void(Options&, const std::string& value)> apply;
};

struct FlagGroup {
  std::string_view title;
  std::vector<Flag> flags;
};

const std::vector<FlagGroup>& ownFlags();

/// They are applied in this order and before Whittle's own, which therefore win.
const std::vector<Flag>& persesFlags();

std::string helpText();

/// What `--alg` takes, one a line.
std::string algorithmList();

}  // namespace whittle::cli

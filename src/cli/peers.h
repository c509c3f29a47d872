#pragma once

#include "cli/flags.h"

namespace whittle::cli {

/// Flags of another reducer that Whittle treats alike: a row in the manual's table.
struct PeerRow {
  std::vector<std::string_view> names;
  char letter = 0;             // for the first name
  std::string_view valueName;  // empty for switches
  std::string_view meaning;    // in Markdown; for flags that are ignored, advice if there is any
  /// Null if the flags are ignored, with a notice.
  std::function<void(Options&, const std::string& value)> apply;
};

struct Peer {
  std::string_view name;
  std::vector<std::string_view> sameFlags;  // that are Whittle's own too, with the same meaning
  std::vector<PeerRow> rows;
};

Peer perses();
Peer cvise();

/// They are applied in this order and before Whittle's own, which therefore win.
const std::vector<Flag>& peerFlags();

/// What becomes of each flag, as docs/options.md has it.
std::string tablesOf(const Peer& peer);

/// What `--alg` takes, one a line.
std::string algorithmList();

/// What Perses's flags for a list minimizer take, one a line.
std::string listMinimizerList();

}  // namespace whittle::cli

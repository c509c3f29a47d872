#pragma once

#include <string_view>
#include <vector>

#include "tree/edit.h"

namespace whittle::inline passes {

// Passes speak in these words. Their values are in search/model.h.

/// Before any test: the chance that an edit of this kind leaves a valid file.
enum class Odds : uint8_t { Sure, Likely, Even, Doubtful, Remote };
/// How much of what an edit cuts is lost, rather than moved or respelt.
enum class Loss : uint8_t { All, Part, Little, None };

/// One kind of edit of a pass. The search learns its rate of success.
struct Variant {
  std::string_view name;
  Odds odds = Odds::Even;
  Loss loss = Loss::All;
  bool isSwept = false;      // the run does not end before it has failed on the final file
  bool isDetour = false;     // where it gains nothing, it may still lead out of a dead end
  bool opensTheWay = false;  // it may free or allow much that names do not show
  bool buildsUp = false;     // it writes new text, with guessed types, that does the job of what it cuts
  bool isCosmetic = false;   // it only respells, so it waits until little else is left to go
  bool isSlice = false;      // it deletes all that one statement does not use
};

struct Proposal {
  Edit edit;
  Variant variant;
  NodeIndex node = 0;        // where it applies; rates are learnt by this node's rule too
  uint32_t subkind = 0;      // such as which of the manifest's rewrites it is
  uint64_t identity = 0;     // if not 0, tells alone whether this edit has failed before
  std::vector<Cut> carried;  // in order: tokens that it cuts, but that its new text has again
};

using Proposals = std::vector<Proposal>;

}  // namespace whittle::inline passes

#pragma once

#include <vector>

#include "names/outline.h"
#include "tree/edit.h"

namespace whittle::inline names {

/// A word in one file of a project that names another.
struct FileUse {
  uint32_t from = 0;  // sections
  uint32_t to = 0;
  uint32_t token = 0;        // the word's first
  NodeIndex node = kNoNode;  // the element that goes with the use
};

/// In the order of their tokens. They go by spelling, so a word that may mean two files uses both.
std::vector<FileUse> findFileUses(const Tree& tree, const Outline& outline);

/// Whether the cuts delete a file, and leave a use of it.
bool leavesFileUse(const Tree& tree, const std::vector<FileUse>& uses, const std::vector<Cut>& cuts);

}  // namespace whittle::inline names

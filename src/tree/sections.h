#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tree/edit.h"
#include "tree/symbol_range.h"

namespace whittle::inline tree {

/// A file, folder or link of a project.
struct ProjectEntry {
  std::string path;      // relative
  LanguagePtr language;  // null unless it is a file with a text
  bool stays = false;    // it may become empty, but not go
  uint64_t salt = 0;     // stands for what a test sees of it besides path and text
  SymbolRange symbols;   // of its language; the project sets it
};

/// The text of a section's own file, which is empty for a folder.
std::string_view textOf(const Tree& tree, const Section& section);

/// The token after the last of the section's own file.
uint32_t ownEndOf(const Tree& tree, const Section& section);

/// The section that a token is in, the innermost one. Null in the tree of a single file.
const Section* sectionAt(const Tree& tree, uint32_t token);

/// Whether a marker is among tokens [first, last).
bool holdsMarker(const Tree& tree, uint32_t first, uint32_t last);

/// Other texts of a project: the n-th has the n-th variant of each file that has so many.
std::vector<std::string> variantsByFile(const Tree& tree,
                                        std::vector<std::string> (*variantsOf)(const Tree&));

/// Keeps cuts from joining files: a marker goes only with all of its section, and is never rewritten.
/// The cuts are in order and without overlap, and stay so.
std::vector<Cut> withinSections(const Tree& tree, const std::vector<Cut>& cuts);

/// Sets `node`, `marker` and `last` in the tree's sections, of which there is one for each marker.
void locateSections(Tree& tree);

}  // namespace whittle::inline tree

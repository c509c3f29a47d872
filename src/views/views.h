#pragma once

#include <span>

#include "views/view.h"

namespace whittle::inline views {

/// Views for files of which the tree's own edits would break most: binary files and diffs.
Views viewsBeforeSearch(const Tree& tree);

/// Views that find what the tree's own edits leave: columns, lines, and the texts within tokens.
Views viewsAfterSearch(const Tree& tree, const LanguageFinder& findLanguage);

std::span<const std::string_view> viewNames();

}  // namespace whittle::inline views

#pragma once

#include "tree/language.h"

namespace whittle::inline tree {

/// For unified diffs: lines of words. No edit of the tree changes a hunk's header or the number of its lines.
LanguagePtr diffLanguage();

}  // namespace whittle::inline tree

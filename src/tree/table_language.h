#pragma once

#include <string_view>

#include "tree/language.h"

namespace whittle::inline tree {

/// For CSV and its kin: a list of rows. The separator and the quoting are found from the text.
LanguagePtr tableLanguage();

/// Whether most of the lines, and at least two, have the same number of cells.
bool looksLikeTable(std::string_view text);

}  // namespace whittle::inline tree

#pragma once

#include "views/file_part.h"
#include "views/view.h"

namespace whittle::inline views {

/// The texts that long tokens hold, decoded, each in the language that its place or its content suggests.
void addInnerViews(const FilePart& file, const LanguageFinder& findLanguage, Views& views);

}  // namespace whittle::inline views

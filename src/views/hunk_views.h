#pragma once

#include "views/view.h"

namespace whittle::inline views {

/// If the text has hunks of a unified diff: its files, hunks and lines go, and the headers are kept right.
void addHunkViews(std::string_view text, Views& views);

}  // namespace whittle::inline views

#pragma once

#include "views/view.h"

namespace whittle::inline views {

/// Deletes bytes and keeps lengths right, and sets to zero the bytes that cannot go.
void addByteViews(std::string_view bytes, Medium medium, Views& views);

}  // namespace whittle::inline views

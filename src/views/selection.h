#pragma once

#include "views/view.h"

namespace whittle::inline views {

/// Parts in preorder: for each, the number of the first part that it does not hold.
using PartEnds = std::vector<uint32_t>;
/// By part: whether it is still there.
using Kept = std::vector<bool>;

PartEnds flatParts(size_t count);

/// A view whose text lists the numbers of the parts that are left, so `write` knows exactly which went.
View selectionOf(std::string_view name, std::string_view stretch, PartEnds ends,
                 std::function<std::optional<std::string>(const Kept&)> write);

}  // namespace whittle::inline views

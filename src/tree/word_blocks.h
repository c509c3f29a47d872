#pragma once

#include <vector>

#include "tree/tree.h"

namespace whittle::inline tree {

/// Tokens [first, last).
struct TokenRange {
  uint32_t first = 0;
  uint32_t last = 0;
};

constexpr size_t kNoCloser = SIZE_MAX;

/// Guesses the blocks that words open and close in a text of no known language, such as `if` ... `fi`.
/// Gives for each line the index of the line that closes its block, or kNoCloser. Blocks never cross.
std::vector<size_t> findWordBlocks(const Lexed& lexed, const std::vector<TokenRange>& lines);

}  // namespace whittle::inline tree

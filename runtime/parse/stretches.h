#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "tree/builder.h"

namespace whittle::inline parse {

/// Finds where a stretch that the grammar cannot parse may end. Positions count the tokens that
/// the parser sees, and `visible` gives their indices among all tokens.
class Stretches {
 public:
  Stretches(Lexed& lexed, const std::vector<uint32_t>& visible);

  /// The first position from `error` on, and after `start`, that leaves the brackets since `start`
  /// closed, looks like a boundary and suits `resumes`. Gives up after `patience` positions.
  std::optional<size_t> findEnd(size_t start, size_t error, size_t patience,
                                const std::function<bool(size_t)>& resumes) const;
  /// Emits positions [start, end) as one bracket-nested node, and lists them as unparsed.
  void emit(size_t start, size_t end, size_t error, bool overBudget, ParseEvents& events);

 private:
  size_t positionOf(uint32_t token) const;
  bool isBoundary(size_t position) const;

  Lexed& lexed_;
  const std::vector<uint32_t>& visible_;
  std::vector<uint32_t> partners_;
  std::vector<uint32_t> enclosing_;
};

}  // namespace whittle::inline parse

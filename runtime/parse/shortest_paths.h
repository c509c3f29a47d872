#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "grammar/tables.h"

namespace whittle::inline parse {

/// The cheapest way from each state to the end of its rule, in a lexer or a parser.
class ShortestPaths {
 public:
  static constexpr uint64_t kNever = uint64_t{1} << 40;
  using Cost = std::function<uint64_t(const Edge& consuming)>;

  ShortestPaths(const Tables& tables, const Cost& cost);

  /// The edges that consume or call a rule on the cheapest way from `from` to `to`, which every way
  /// to the rule's end passes. With `expand`, a call gives way to the called rule's edges.
  std::optional<std::vector<const Edge*>> between(StateIndex from, StateIndex to, bool expand) const;

 private:
  const Tables& tables_;
  std::vector<uint64_t> distance_;
  std::vector<const Edge*> next_;
};

}  // namespace whittle::inline parse

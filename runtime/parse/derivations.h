#pragma once

#include <optional>
#include <unordered_map>
#include <vector>

#include "parse/lookahead.h"
#include "parse/shortest_paths.h"
#include "tree/token.h"

namespace whittle::inline parse {

/// Answers the questions of `Language` about what a grammar's symbols derive, each when first asked.
class Derivations {
 public:
  /// `samples` holds a shortest piece for each token type that has one.
  Derivations(const Tables& parser, const Lookahead& lookahead, std::vector<std::optional<Piece>> samples);

  bool derives(Symbol outer, Symbol inner);
  const std::optional<Pieces>& shortest(Symbol symbol);
  const std::vector<std::vector<Symbol>>& forms(Symbol symbol);

 private:
  uint64_t costOf(int type) const;
  /// The cheapest token that the edge takes, or kEofLabel.
  int cheapestType(const Edge& edge) const;
  bool skippable(const Edge& edge) const;
  std::vector<StateIndex> reachedEmpty(StateIndex from, StateIndex to) const;
  const std::vector<Symbol>& directUnits(Symbol symbol);
  const std::vector<bool>& units(Symbol symbol);
  void addForms(Symbol symbol, std::vector<std::vector<Symbol>>& forms) const;

  const Tables& tables_;
  const Lookahead& lookahead_;
  std::vector<std::optional<Piece>> samples_;
  ShortestPaths paths_;
  std::unordered_map<Symbol, std::vector<Symbol>> directUnits_;
  std::unordered_map<Symbol, std::vector<bool>> units_;
  std::unordered_map<Symbol, std::optional<Pieces>> shortest_;
  std::unordered_map<Symbol, std::vector<std::vector<Symbol>>> forms_;
};

}  // namespace whittle::inline parse

#include "tree/language.h"

namespace whittle::inline tree {

const std::optional<Pieces>& Language::shortest(Symbol /*symbol*/) const {
  static const std::optional<Pieces> none;
  return none;
}

const std::vector<std::vector<Symbol>>& Language::forms(Symbol /*symbol*/) const {
  static const std::vector<std::vector<Symbol>> none;
  return none;
}

const Hints& Language::hints() const {
  static const Hints none;
  return none;
}

}  // namespace whittle::inline tree

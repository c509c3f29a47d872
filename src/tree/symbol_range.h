#pragma once

#include "tree/builder.h"
#include "tree/language.h"

namespace whittle::inline tree {

/// Where one language's symbols lie among those of a project. Symbols come in pages, and the language has
/// the same stretch of each page. The first page is as large as a token type can be, so types stay types.
struct SymbolRange {
  static constexpr uint32_t kPage = 1 << 16;

  uint32_t base = 0;
  uint32_t width = 0;

  bool holds(Symbol shared) const { return shared % kPage - base < width; }
  Symbol own(Symbol shared) const {
    return isCommon(shared) ? shared : shared / kPage * width + shared % kPage - base;
  }

  Symbol shared(Symbol own) const { return isCommon(own) ? own : own / width * kPage + base + own % width; }
  /// Throws InputError if the range is too narrow for it.
  uint16_t sharedType(uint16_t own) const;
  Pieces shared(Pieces pieces) const;
  std::vector<Symbol> shared(std::vector<Symbol> symbols) const;

  static bool isCommon(Symbol symbol) { return symbol == kNoSymbol || symbol == kLoose; }
};

/// Adds the hints of one more language to a project's, which start as those of its main language.
void mergeHints(Hints& project, const Hints& more, const SymbolRange& range);

}  // namespace whittle::inline tree

#include "tree/symbol_range.h"

#include "base/error.h"

namespace whittle {

uint16_t SymbolRange::sharedType(uint16_t own) const {
  if (own >= width) throw InputError("the project's languages have too many kinds of tokens; see --exclude");
  return base + own;
}

Pieces SymbolRange::shared(Pieces pieces) const {
  for (Piece& piece : pieces) piece.type = sharedType(piece.type);
  return pieces;
}

std::vector<Symbol> SymbolRange::shared(std::vector<Symbol> symbols) const {
  for (Symbol& symbol : symbols) symbol = shared(symbol);
  return symbols;
}

void mergeHints(Hints& project, const Hints& more, const SymbolRange& range) {
  const auto append = [](auto& to, const auto& from) { to.insert(to.end(), from.begin(), from.end()); };
  append(project.binders, range.shared(more.binders));
  append(project.statements, range.shared(more.statements));
  append(project.keptNames, more.keptNames);
  if (project.directives.mark.empty()) project.directives = more.directives;
  for (const auto rules : {&Scoping::namespaces, &Scoping::records, &Scoping::extenders, &Scoping::heads})
    append(project.scoping.*rules, range.shared(more.scoping.*rules));
  for (const auto& [rule, texts] : more.defaults) {
    for (const Pieces& text : texts) project.defaults[range.shared(rule)].push_back(range.shared(text));
  }
  for (RewriteTemplate rewrite : more.rewrites) {
    rewrite.rule = range.shared(rewrite.rule);
    for (std::vector<TemplateWord>* words : {&rewrite.match, &rewrite.into}) {
      for (TemplateWord& word : *words) word.piece.type = range.sharedType(word.piece.type);
    }
    project.rewrites.push_back(std::move(rewrite));
  }
}

}  // namespace whittle

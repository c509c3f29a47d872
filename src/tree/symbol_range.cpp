#include "tree/symbol_range.h"

#include "base/error.h"

namespace whittle::inline tree {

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
  append(project.lenient, range.shared(more.lenient));
  append(project.cellSeparators, range.shared(more.cellSeparators));
  append(project.keptNames, more.keptNames);
  if (project.directives.mark.empty()) project.directives = more.directives;
  for (const auto& [key, rules] : kScopingRules)
    append(project.scoping.*rules, range.shared(more.scoping.*rules));
  for (const auto table : {&Hints::defaults, &Hints::stubs}) {
    for (const auto& [rule, texts] : more.*table) {
      for (const Pieces& text : texts) (project.*table)[range.shared(rule)].push_back(range.shared(text));
    }
  }
  const auto shared = [&](std::vector<TemplateWord> words) {
    for (TemplateWord& word : words) word.piece.type = range.sharedType(word.piece.type);
    return words;
  };
  for (const auto& [rule, words] : more.recordValues)
    project.recordValues[range.shared(rule)] = shared(words);
  for (const Wrapper& wrapper : more.wrappers)
    project.wrappers.push_back(
        {range.shared(wrapper.rule), range.shared(wrapper.inner), shared(wrapper.words)});
  for (const RewriteTemplate& rewrite : more.rewrites) {
    project.rewrites.push_back(
        {.rule = range.shared(rewrite.rule), .match = shared(rewrite.match), .into = shared(rewrite.into)});
  }
}

}  // namespace whittle::inline tree

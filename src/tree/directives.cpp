#include "tree/directives.h"

#include "tree/language.h"

namespace whittle::inline tree {

std::vector<Directive> directivesOf(const Tree& tree) {
  std::vector<Directive> directives;
  const DirectiveWords& words = tree.language->hints().directives;
  const uint32_t count = words.mark.empty() ? 0 : tree.tokens.size();
  for (uint32_t first = 0; first < count; ++first) {
    if (tree.tokens[first].role != Role::DirectiveStart) continue;
    // An edit that ignored the grammar may have taken the end, so the line counts too.
    uint32_t last = first + 1;
    while (last < count && tree.tokens[last - 1].role != Role::DirectiveEnd &&
           tree.tokens[last].role != Role::Marker && !breaksLine(tree.gapBefore(last))) {
      ++last;
    }
    uint32_t word = first + 1;
    while (word < last && tree.tokens[word].role == Role::Comment) ++word;
    if (word < last)
      directives.push_back(
          {.kind = words.kindOf(tree.textOf(word)), .first = first, .last = last, .operands = word + 1});
    first = last - 1;
  }
  return directives;
}

std::vector<Chain> chainsOf(const std::vector<Directive>& directives) {
  std::vector<Chain> chains;
  std::vector<Chain> open;
  for (uint32_t i = 0; i < directives.size(); ++i) {
    const DirectiveKind kind = directives[i].kind;
    if (kind == DirectiveKind::If) open.emplace_back();
    if (kind < DirectiveKind::If || open.empty()) continue;
    open.back().push_back(i);
    if (kind != DirectiveKind::EndIf) continue;
    chains.push_back(std::move(open.back()));
    open.pop_back();
  }
  return chains;
}

}  // namespace whittle::inline tree

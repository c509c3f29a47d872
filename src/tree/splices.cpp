#include "tree/splices.h"

#include "tree/language.h"

namespace whittle::inline tree {

Tree parseSpliced(const Tree& old, const Splices& splices) {
  std::string text;
  size_t copied = 0;
  for (const Splice& splice : splices) {
    text.append(old.text, copied, splice.begin - copied).append(splice.text);
    copied = splice.end;
  }
  Tree fresh = old.language->parse(std::move(text.append(old.text, copied)));
  if (old.tokens.empty()) return fresh;

  auto splice = splices.begin();
  size_t shift = 0;  // old offset minus new, modulo 2^64, after the splices that are passed
  size_t index = 0;  // of the old token that matches
  fresh.tokens.changeEach([&](Token& token) {
    for (; splice != splices.end() && token.begin + shift >= splice->begin + splice->text.size(); ++splice)
      shift += splice->end - splice->begin - splice->text.size();
    const bool isNew = splice != splices.end() && token.begin + shift >= splice->begin;
    const size_t offset = isNew ? splice->begin : token.begin + shift;
    while (index + 1 < old.tokens.size() && old.tokens[index + 1].begin <= offset) ++index;
    const Token match = old.tokens[index];
    token.origin =
        match.origin + (token.role == Role::Chunk && offset > match.begin ? offset - match.begin : 0);
  });
  return fresh;
}

}  // namespace whittle::inline tree

#include "tree/splices.h"

#include "tree/language.h"

namespace whittle {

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
  auto match = old.tokens.begin();
  for (Token& token : fresh.tokens) {
    for (; splice != splices.end() && token.begin + shift >= splice->begin + splice->text.size(); ++splice)
      shift += splice->end - splice->begin - splice->text.size();
    const bool isNew = splice != splices.end() && token.begin + shift >= splice->begin;
    const size_t offset = isNew ? splice->begin : token.begin + shift;
    while (match + 1 != old.tokens.end() && match[1].begin <= offset) ++match;
    token.origin =
        match->origin + (token.role == Role::Chunk && offset > match->begin ? offset - match->begin : 0);
  }
  return fresh;
}

}  // namespace whittle

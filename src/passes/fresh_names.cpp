#include "passes/fresh_names.h"

#include <cctype>

#include "base/utf8.h"
#include "names/spellings.h"

namespace whittle::inline passes {

std::string_view FreshNames::nameAt(uint32_t token) const {
  return spellingOf(scope_.tree.textOf(token), scopingAt(scope_.tree, token).affixes);
}

std::string FreshNames::spelt(uint32_t token, std::string_view name) const {
  const std::string_view text = scope_.tree.textOf(token);
  const std::string_view old = nameAt(token);
  return std::string(text).replace(old.data() - text.data(), old.size(), name);
}

Piece FreshNames::takeBinding(uint32_t model) {
  Piece piece = namePiece(scope_.tree, model, true);
  piece.text = spelt(model, take(model));
  return piece;
}

std::string FreshNames::take(uint32_t model, size_t mostBytes) {
  constexpr int kLetters = 26;
  const std::string_view old = nameAt(model);
  const std::string sigil(isWordCharacter(old[0]) ? "" : old.substr(0, 1));
  const bool upper =
      old.size() > sigil.size() && std::isupper(static_cast<unsigned char>(old[sigil.size()])) != 0;
  const char base = upper ? 'A' : 'a';
  for (int number = 0; number < kLetters * (kLetters + 1); ++number) {
    std::string name = sigil;
    if (number >= kLetters) name += static_cast<char>(base + number / kLetters - 1);
    name += static_cast<char>(base + number % kLetters);
    if (name.size() > mostBytes) break;
    if (scope_.names.spellings.contains(name) || taken_.contains(name) ||
        !scope_.tree.language->isToken(scope_.tree.tokens[model].type, spelt(model, name)))
      continue;
    return *taken_.insert(std::move(name)).first;
  }
  return {};
}

}  // namespace whittle::inline passes

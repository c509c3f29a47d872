#include <algorithm>
#include <cctype>
#include <set>

#include "base/digest.h"
#include "base/utf8.h"
#include "names/spellings.h"
#include "passes/parts.h"

namespace whittle::inline passes {
namespace {

constexpr Variant kDefined{"defined", Odds::Sure, Loss::None};
constexpr Variant kForeign{"foreign", Odds::Doubtful, Loss::None};

/// The first short name that is free. It keeps a sigil, and the case of the first letter.
std::string freshName(const Tree& tree, uint32_t token, const std::set<std::string>& taken) {
  const std::string_view old = tree.textOf(token);
  const std::string sigil(isWordCharacter(old[0]) ? "" : old.substr(0, 1));
  const bool upper =
      old.size() > sigil.size() && std::isupper(static_cast<unsigned char>(old[sigil.size()])) != 0;
  const char base = upper ? 'A' : 'a';
  for (int number = 0; number < 26 * 27; ++number) {
    std::string name = sigil;
    if (number >= 26) name += static_cast<char>(base + number / 26 - 1);
    name += static_cast<char>(base + number % 26);
    if (name.size() >= old.size()) break;
    if (!taken.contains(name) && tree.language->isToken(tree.tokens[token].type, name)) return name;
  }
  return {};
}

}  // namespace

/// Gives all tokens of one spelling a short name. No two proposals use the same, so any can be combined.
void proposeRenames(const Scope& scope, Proposals& proposals) {
  if (scope.keepsNames) return;
  const Tree& tree = scope.tree;
  const Spellings spellings(tree);
  std::set<std::string> taken;
  for (const auto& [text, index] : spellings.indexes) taken.emplace(text);
  for (uint32_t index = 0; index < spellings.tokens.size(); ++index) {
    const std::span<const uint32_t> tokens = spellings.tokens[index];
    const std::string name = freshName(tree, tokens[0], taken);
    if (name.empty()) continue;
    taken.insert(name);
    Edit edit;
    bool defined = false;
    for (const uint32_t token : tokens) {
      edit.rewrites.push_back(respell(tree, token, name));
      defined = defined || scope.names.bindsAt[token];
    }
    const bool ours = defined && !scope.names.entities[scope.names.entityAt[tokens[0]]].kept;
    proposals.push_back({.edit = std::move(edit),
                         .variant = ours ? kDefined : kForeign,
                         .node = scope.outline.leafOf(tokens[0]),
                         .identity = digestOf(tree.textOf(tokens[0])).low});
  }
}

}  // namespace whittle::inline passes

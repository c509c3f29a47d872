#include <algorithm>
#include <map>

#include "base/utf8.h"
#include "passes/parts.h"

namespace whittle {
namespace {

enum Variant : uint32_t { kShortest, kOne, kPart };

/// The text without one of `parts` equal parts. Quotes stay, and so do whole characters.
std::string withoutPart(std::string_view text, size_t part, size_t parts) {
  const size_t margin = !isWordCharacter(text.back()) && text.front() == text.back() ? 1 : 0;
  const auto boundary = [&](size_t index) {
    size_t offset = margin + (text.size() - 2 * margin) * index / parts;
    while (offset < text.size() && (text[offset] & 0xC0) == 0x80) ++offset;
    return offset;
  };
  return std::string(text.substr(0, boundary(part))).append(text.substr(boundary(part + 1)));
}

}  // namespace

/// Shorter texts that the lexer reads as the same kind of token: for one occurrence, or for all.
void proposeShortening(const Scope& scope, Proposals& proposals) {
  const Tree& tree = scope.tree;
  const size_t shortestWorth = scope.grain > 1 ? 16 * size_t{scope.grain} : 2;
  std::map<std::string_view, std::vector<uint32_t>> occurrences;
  for (uint32_t i = 0; i < tree.tokens.size(); ++i) {
    const Role role = tree.tokens[i].role;
    if ((role == Role::Plain || role == Role::Comment) && tree.textOf(i).size() >= shortestWorth)
      occurrences[tree.textOf(i)].push_back(i);
  }
  for (const auto& entry : occurrences) {
    const std::string_view text = entry.first;
    const std::vector<uint32_t>& tokens = entry.second;
    const uint16_t type = tree.tokens[tokens[0]].type;
    const auto propose = [&](const std::string& shorter, Variant variant, double validity) {
      if (shorter.size() >= text.size() || !tree.language->isToken(type, shorter)) return;
      Edit all;
      for (const uint32_t token : tokens) {
        const NodeIndex leaf = tree.tokens[token].role == Role::Comment ? 0 : scope.outline.leafOf(token);
        all.rewrites.push_back(respell(tree, token, shorter));
        proposals.push_back({{.rewrites = {all.rewrites.back()}}, 2 * variant, validity, leaf, 0.7});
      }
      if (tokens.size() > 1) proposals.push_back({std::move(all), 2 * variant + 1, validity, 0, 0.1});
    };
    const std::optional<Pieces>& shortest = tree.language->shortest(type);
    if (shortest && shortest->size() == 1) propose(shortest->front().text, kShortest, 0.7);
    propose("1", kOne, 0.5);
    propose(withoutPart(text, 0, 1), kShortest, 0.7);
    const size_t smallestPart = scope.thorough ? 1 : 4;
    const size_t mostParts = text.size() < 100'000 ? 64 : 4;
    for (size_t parts = 2; parts == 2 || (parts <= mostParts && parts * smallestPart < 2 * text.size());
         parts *= 2) {
      for (size_t part = 0; part < parts; ++part) propose(withoutPart(text, part, parts), kPart, 0.3);
    }
  }
}

}  // namespace whittle

#include <algorithm>
#include <map>

#include "base/digest.h"
#include "base/utf8.h"
#include "passes/parts.h"
#include "tree/plain_languages.h"

namespace whittle::inline passes {
namespace {

constexpr Variant kShortest{"shortest", Odds::Likely, Loss::Part};
constexpr Variant kOneToken{"one", Odds::Even, Loss::Part};
constexpr Variant kEveryCopy{"everywhere", Odds::Likely, Loss::Little};
constexpr Variant kPart{"part", Odds::Doubtful, Loss::Little};

constexpr size_t kBytesToAGrain = 16;
constexpr size_t kMostParts = 64;
constexpr size_t kMostBytes = 400'000;  // of all the proposals for one token

/// Bytes [first, last) of a token.
using Span = std::pair<size_t, size_t>;

/// What lies between a string's quotes, which may have a prefix and be repeated; else all of it.
Span contentOf(std::string_view text) {
  const size_t quote = text.find(text.back());
  if (isWordCharacter(text.back()) || quote + 1 == text.size()) return {0, text.size()};
  const size_t run = std::min(text.find_first_not_of(text.back(), quote), text.size()) - quote;
  const size_t width = run > 2 && quote + 2 * run <= text.size() ? run : 1;
  return {quote + width, text.size() - width};
}

/// Halves, quarters and so on, down to parts of `least` bytes, and what brackets hold together.
std::vector<Span> partsOf(std::string_view text, Span content, size_t least) {
  const size_t size = content.second - content.first;
  const size_t most =
      std::clamp<size_t>(std::min(kMostBytes / text.size() / 2, 2 * size / least), 2, kMostParts);
  const auto boundary = [&](size_t index, size_t parts) {
    size_t offset = content.first + size * index / parts;
    while (offset < content.second && (text[offset] & 0xC0) == 0x80) ++offset;
    return offset;
  };
  std::vector<Span> spans;
  for (size_t parts = 2; parts <= most && parts < 2 * size; parts *= 2) {
    for (size_t part = 0; part < parts; ++part)
      spans.emplace_back(boundary(part, parts), boundary(part + 1, parts));
  }
  std::vector<size_t> open;
  for (size_t at = content.first; at < content.second && spans.size() < 3 * most; ++at) {
    const Role role = bracketRole(text.substr(at, 1));
    if (role == Role::Open) open.push_back(at);
    if (role != Role::Close || open.empty()) continue;
    spans.emplace_back(open.back(), at + 1);
    if (open.size() == 1) spans.insert(spans.end(), {{content.first, open.back()}, {at + 1, content.second}});
    open.pop_back();
  }
  std::sort(spans.begin(), spans.end());
  spans.erase(std::unique(spans.begin(), spans.end()), spans.end());
  return spans;
}

void shorten(const Scope& scope, std::string_view text, const std::vector<uint32_t>& tokens,
             Proposals& proposals) {
  const Tree& tree = scope.tree;
  const Token& model = tree.tokens[tokens[0]];
  const auto leafOf = [&](uint32_t token) {
    return model.role == Role::Comment ? 0 : scope.outline.leafOf(token);
  };
  const auto without = [&](Span span) {
    return std::string(text.substr(0, span.first)).append(text.substr(span.second));
  };
  const auto fits = [&](const std::string& shorter) {
    return shorter.size() < text.size() && tree.language->isToken(model.type, shorter);
  };
  const auto everywhere = [&](const std::string& shorter) {
    Edit edit;
    for (const uint32_t token : tokens) edit.rewrites.push_back(respell(tree, token, shorter));
    return edit;
  };
  const auto propose = [&](const std::string& shorter, const Variant& variant) {
    if (model.role == Role::Name || !fits(shorter)) return;
    for (const uint32_t token : tokens)
      proposals.push_back({{.rewrites = {respell(tree, token, shorter)}}, variant, leafOf(token)});
    if (tokens.size() > 1) proposals.push_back({everywhere(shorter), kEveryCopy});
  };
  const std::optional<Pieces>& shortest = tree.language->shortest(model.type);
  if (shortest && shortest->size() == 1) propose(shortest->front().text, kShortest);
  propose("1", kOneToken);
  const Span content = contentOf(text);
  propose(without(content), kShortest);

  for (const Span& span : partsOf(text, content, scope.grain > 1 ? kBytesToAGrain * scope.grain : 1)) {
    const std::string shorter = without(span);
    if (!fits(shorter)) continue;
    // A part that was needed is still known once others have gone.
    const size_t from = span.first - std::min<size_t>(span.first, 1);
    proposals.push_back({.edit = everywhere(shorter),
                         .variant = kPart,
                         .node = leafOf(tokens[0]),
                         .identity = digestOf(text.substr(from, span.second - from), model.origin).low});
  }
}

}  // namespace

/// Shorter texts that the lexer reads as the same kind of token: the shortest, or the text without a part.
void proposeShortening(const Scope& scope, Proposals& proposals) {
  const Tree& tree = scope.tree;
  const size_t shortestWorth = scope.grain > 1 ? kBytesToAGrain * scope.grain : 2;
  // In a program a part of a name means nothing, but a word of plain text may hold what the test looks for.
  const bool cutsNames = tree.language->hints().guessesBinders && !scope.keepsNames;
  std::map<std::string_view, std::vector<uint32_t>> occurrences;
  for (uint32_t i = 0; i < tree.tokens.size(); ++i) {
    const Role role = tree.tokens[i].role;
    if ((role == Role::Plain || role == Role::Comment || (role == Role::Name && cutsNames)) &&
        tree.textOf(i).size() >= shortestWorth && (cutsNames || !scope.names.bindsAt[i]))
      occurrences[tree.textOf(i)].push_back(i);
  }
  for (const auto& [text, tokens] : occurrences) shorten(scope, text, tokens, proposals);
}

}  // namespace whittle::inline passes

#include "parse/saved_forms.h"

#include <algorithm>

namespace whittle::inline parse {
namespace {

using LineEnd = TextForm::LineEnd;

constexpr int kByteOrderMark = 0xFEFF;

bool spellsOut(const Tables& tables, int character) {
  return std::ranges::any_of(tables.states, [&](const State& state) {
    return std::ranges::any_of(state.edges, [&](const Edge& edge) {
      return edge.type == EdgeType::Atom && edge.matches(character);
    });
  });
}

}  // namespace

std::vector<TextForm> formsToTry(const Tables& tables, Lexer& lexer) {
  std::vector<TextForm> forms(1);
  const Lexer::Match lf = lexer.matchInMode(0, "\n");
  if (spellsOut(tables, '\r')) {
    const Lexer::Match crLf = lexer.matchInMode(0, "\r\n");
    const bool ownToken = crLf.length == 2 && !crLf.hidden && crLf.type != lf.type;
    forms.insert(ownToken ? forms.begin() : forms.end(), {.lineEnd = LineEnd::CrLf});
    if (lf.length == 0) forms.push_back({.lineEnd = LineEnd::Cr});
  }
  if (spellsOut(tables, kByteOrderMark)) {
    for (size_t index = 0, count = forms.size(); index < count; ++index)
      forms.push_back({.lineEnd = forms[index].lineEnd, .byteOrderMark = true});
  }
  return forms;
}

PlainOffsets::PlainOffsets(const TextForm& form, std::string_view encoded) {
  const size_t markBytes = form.encode("").size();
  for (uint32_t offset = 0; offset < markBytes; ++offset) added_.push_back(offset);
  if (form.lineEnd != LineEnd::CrLf) return;
  for (size_t at = encoded.find("\r\n"); at != std::string_view::npos; at = encoded.find("\r\n", at + 1))
    added_.push_back(at);
}

uint32_t PlainOffsets::operator()(uint32_t offset) const {
  return offset - (std::ranges::lower_bound(added_, offset) - added_.begin());
}

}  // namespace whittle::inline parse

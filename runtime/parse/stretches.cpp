#include "parse/stretches.h"

#include <algorithm>

#include "base/utf8.h"

namespace whittle::inline parse {

Stretches::Stretches(Lexed& lexed, const std::vector<uint32_t>& visible)
    : lexed_(lexed),
      visible_(visible),
      partners_(matchBrackets(lexed)),
      enclosing_(enclosingBrackets(partners_)) {}

size_t Stretches::positionOf(uint32_t token) const {
  return std::lower_bound(visible_.begin(), visible_.end(), token) - visible_.begin();
}

bool Stretches::isBoundary(size_t position) const {
  if (position == visible_.size()) return true;
  const uint32_t before = visible_[position - 1];
  const uint32_t after = visible_[position];
  return closes(lexed_.tokens[before].role) || lexed_.tokens[before].role == Role::LineEnd ||
         lexed_.textOf(before) == ";" || closes(lexed_.tokens[after].role) || lexed_.textOf(after) == "," ||
         breaksLine(lexed_.gapBefore(after));
}

std::optional<size_t> Stretches::findEnd(size_t start, size_t error, size_t patience,
                                         const std::function<bool(size_t)>& resumes) const {
  if (start == visible_.size()) return std::nullopt;
  size_t position = error;
  uint32_t outermost = kNoNode;
  for (uint32_t open = error < visible_.size() ? enclosing_[visible_[error]] : kNoNode;
       open != kNoNode && open >= visible_[start]; open = enclosing_[open]) {
    outermost = open;
  }
  if (outermost != kNoNode) position = positionOf(partners_[outermost]) + 1;
  for (; patience > 0; --patience) {
    if (position > start && isBoundary(position) && resumes(position)) return position;
    if (position == visible_.size()) break;
    const uint32_t partner = partners_[visible_[position]];
    if (partner < visible_[position]) break;
    position = (partner == kNoNode ? position : positionOf(partner)) + 1;
  }
  return std::nullopt;
}

void Stretches::emit(size_t start, size_t end, size_t error, bool overBudget, ParseEvents& events) {
  const auto offsetOf = [&](size_t position) -> uint32_t {
    return position < visible_.size() ? lexed_.tokens[visible_[position]].begin : lexed_.text.size();
  };
  std::string cause = overBudget ? "over the parse budget" : "unexpected end of file";
  if (!overBudget && error < visible_.size()) {
    const std::string spelling = withControlCodes(toUtf8(lexed_.textOf(visible_[error]).substr(0, 30)));
    cause = spelling.empty() ? "unexpected end of line" : "unexpected '" + spelling + "'";
  }
  const uint32_t last = start < end ? lexed_.tokens[visible_[end - 1]].end : offsetOf(start);
  lexed_.unparsed.push_back({offsetOf(start), last, offsetOf(error), std::move(cause)});
  if (start == end) return;
  events.emplace_back(kLoose, ParseEvent::Kind::Group);
  nestByBrackets(lexed_, partners_, visible_[start], visible_[end - 1] + 1, events);
  events.emplace_back(0, ParseEvent::Kind::Close);
}

}  // namespace whittle::inline parse

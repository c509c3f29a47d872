#include "tree/builder.h"

namespace whittle {

void nestByBrackets(const Tree& tree, const std::vector<uint32_t>& partners, uint32_t first, uint32_t last,
                    ParseEvents& events) {
  using Kind = ParseEvent::Kind;
  const auto open = [&](Kind kind) { events.push_back({kLoose, kind}); };
  const auto close = [&](int count) { events.insert(events.end(), count, {0, Kind::Close}); };
  // A level is a list of lines; a line is a list of tokens and bracketed levels.
  const auto openLine = [&] {
    open(Kind::Group);
    open(Kind::Star);
  };
  const auto endsLine = [&](uint32_t token) {
    if (token + 1 < last && isVirtual(tree.tokens[token + 1].role)) return false;
    return isVirtual(tree.tokens[token].role) || tree.textOf(token) == ";" || tree.textOf(token) == "," ||
           breaksLine(tree.gapBefore(token + 1));
  };
  open(Kind::Star);
  openLine();
  for (uint32_t i = first; i < last; ++i) {
    const Role role = tree.tokens[i].role;
    const bool paired = partners[i] >= first && partners[i] < last;
    if (paired && closes(role)) {
      close(3);
      events.push_back({i, Kind::Token});
      close(1);
    } else if (role != Role::Comment) {
      open(Kind::Group);
      events.push_back({i, Kind::Token});
      if (paired) {
        open(Kind::Star);
        openLine();
        continue;
      }
      close(1);
    }
    if (endsLine(i)) {
      close(2);
      openLine();
    }
  }
  close(3);
}

}  // namespace whittle

#include "views/selection.h"

#include <cstring>
#include <numeric>

#include "tree/builder.h"

namespace whittle::inline views {
namespace {

constexpr uint32_t kNumberWidth = sizeof(uint32_t);

uint32_t partAt(std::string_view text, size_t offset) {
  uint32_t part = 0;
  std::memcpy(&part, text.data() + offset, kNumberWidth);
  return part;
}

/// A part is its number, and a list of the parts that it holds.
class SelectionLanguage final : public Language {
 public:
  explicit SelectionLanguage(PartEnds ends) : ends_(std::move(ends)) {}

  std::string name() const override { return "part"; }
  std::string symbolName(Symbol /*symbol*/) const override { return name(); }
  bool fuses(uint16_t /*leftType*/, std::string_view /*left*/, std::string_view /*right*/) const override {
    return false;
  }
  bool isToken(uint16_t /*type*/, std::string_view /*text*/) const override { return false; }

  Tree parse(std::string text) const override {
    using Kind = ParseEvent::Kind;
    Lexed lexed{.language = this, .text = std::move(text)};
    ParseEvents events{{kLoose, Kind::Star}};
    std::vector<uint32_t> open;
    for (uint32_t offset = 0; offset < lexed.text.size(); offset += kNumberWidth) {
      const uint32_t part = partAt(lexed.text, offset);
      for (; !open.empty() && open.back() <= part; open.pop_back())
        events.insert(events.end(), 2, {0, Kind::Close});
      events.emplace_back(kLoose, Kind::Group);
      events.emplace_back(lexed.tokens.size(), Kind::Token);
      events.emplace_back(kLoose, Kind::Star);
      lexed.tokens.push_back({.begin = offset, .end = offset + kNumberWidth, .role = Role::Chunk});
      open.push_back(ends_[part]);
    }
    events.insert(events.end(), 2 * open.size() + 1, {0, Kind::Close});
    return buildTree(std::move(lexed), std::move(events));
  }

 private:
  PartEnds ends_;
};

}  // namespace

PartEnds flatParts(size_t count) {
  PartEnds ends(count);
  std::iota(ends.begin(), ends.end(), 1);
  return ends;
}

View selectionOf(std::string_view name, std::string_view stretch, PartEnds ends,
                 std::function<std::optional<std::string>(const Kept&)> write) {
  const uint32_t count = ends.size();
  std::string text;
  for (uint32_t part = 0; part < count; ++part)
    text.append(reinterpret_cast<const char*>(&part), kNumberWidth);
  const auto encode = [count, write = std::move(write)](std::string_view numbers) {
    Kept kept(count);
    for (size_t offset = 0; offset < numbers.size(); offset += kNumberWidth)
      kept[partAt(numbers, offset)] = true;
    return write(kept);
  };
  return {.name = name,
          .stretch = stretch,
          .text = std::move(text),
          .language = [language = std::make_shared<SelectionLanguage>(std::move(ends))] { return language; },
          .encode = encode};
}

}  // namespace whittle::inline views

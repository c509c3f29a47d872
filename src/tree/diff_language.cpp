#include "tree/diff_language.h"

#include "base/utf8.h"
#include "tree/builder.h"
#include "tree/hunks.h"

namespace whittle::inline tree {
namespace {

enum DiffSymbol : uint16_t { kDiffWord = 1, kHunkHeader, kLineMark, kDiffWords, kHunk, kDiff };

class DiffReader {
 public:
  explicit DiffReader(Lexed& lexed) : lexed_(lexed) {}

  ParseEvents read() {
    const std::vector<std::string_view> lines = linesOf(lexed_.text);
    size_t line = 0;
    events_.emplace_back(kDiff, Kind::Star);
    for (const Hunk& hunk : findHunks(lines)) {
      while (line < hunk.header) addWords(lines[line++]);
      events_.emplace_back(kHunk, Kind::Group);
      addLine(lines[line++], hunk.headerLength, kHunkHeader);
      for (; line < hunk.end; ++line) addLine(lines[line], markOf(lines[line]) == lines[line][0], kLineMark);
      events_.emplace_back(0, Kind::Close);
    }
    while (line < lines.size()) addWords(lines[line++]);
    events_.emplace_back(0, Kind::Close);
    return std::move(events_);
  }

 private:
  using Kind = ParseEvent::Kind;

  void addToken(std::string_view text, uint16_t type) {
    const uint32_t begin = text.data() - lexed_.text.data();
    events_.emplace_back(lexed_.tokens.size(), Kind::Token);
    lexed_.tokens.push_back(
        {.begin = begin, .end = begin + static_cast<uint32_t>(text.size()), .type = type});
  }

  void addLine(std::string_view line, size_t lead, uint16_t leadType) {
    if (lead > 0) addToken(line.substr(0, lead), leadType);
    addWords(line.substr(lead));
  }

  void addWords(std::string_view text) {
    events_.emplace_back(kDiffWords, Kind::Star);
    for (size_t begin = 0, end = 0; begin < text.size(); begin = ++end) {
      while (end < text.size() && !isBlank(text[end])) ++end;
      if (begin < end) addToken(text.substr(begin, end - begin), kDiffWord);
    }
    events_.emplace_back(0, Kind::Close);
  }

  Lexed& lexed_;
  ParseEvents events_;
};

class DiffLanguage final : public Language {
 public:
  std::string name() const override { return "diff"; }

  Tree parse(std::string text) const override {
    Lexed lexed{.language = this, .text = std::move(text)};
    ParseEvents events = DiffReader(lexed).read();
    return buildTree(std::move(lexed), std::move(events));
  }

  std::string symbolName(Symbol symbol) const override {
    constexpr const char* kNames[] = {"_", "Word", "Header", "Mark", "words", "hunk", "diff"};
    return kNames[symbol <= kDiff ? symbol : 0];
  }

  bool fuses(uint16_t leftType, std::string_view /*left*/, std::string_view /*right*/) const override {
    return leftType != kLineMark;
  }

  bool isToken(uint16_t type, std::string_view text) const override {
    return type == kDiffWord && !text.empty();
  }

  const Hints& hints() const override {
    static const Hints hints{.medium = Medium::Lines};
    return hints;
  }
};

}  // namespace

LanguagePtr diffLanguage() { return std::make_shared<DiffLanguage>(); }

}  // namespace whittle::inline tree

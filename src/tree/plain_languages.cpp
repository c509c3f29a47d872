#include "tree/plain_languages.h"

#include <array>

#include "base/utf8.h"
#include "tree/builder.h"

namespace whittle::inline tree {
namespace {

enum PlainType : uint16_t { kWord = 1, kNumber, kString, kMark };

/// The end of the string that starts at `offset`, or 0 if it is not closed on its line.
size_t stringEnd(std::string_view text, size_t offset) {
  // Bounded, so that a long line of open quotes costs linear time.
  constexpr size_t kLongestString = 1000;
  const size_t limit = std::min(text.size(), offset + kLongestString);
  for (size_t at = offset + 1; at < limit && text[at] != '\n'; ++at) {
    if (text[at] == text[offset]) return at + 1;
    if (text[at] == '\\') ++at;
  }
  return 0;
}

class TextLanguage final : public Language {
 public:
  std::string name() const override { return "text"; }

  Tree parse(std::string text) const override {
    Lexed lexed{.language = this, .text = std::move(text)};
    for (uint32_t offset = 0; offset < lexed.text.size();) {
      if (isBlank(lexed.text[offset])) {
        ++offset;
      } else {
        lexed.tokens.push_back(plainTokenAt(lexed.text, offset));
        offset = lexed.tokens.back().end;
      }
    }
    ParseEvents events;
    nestByBrackets(lexed, matchBrackets(lexed), 0, lexed.tokens.size(), events, Nesting::PlainText);
    return buildTree(std::move(lexed), std::move(events));
  }

  std::string symbolName(Symbol symbol) const override {
    constexpr std::array<const char*, 5> kNames = {"text", "Word", "Number", "String", "Mark"};
    return kNames[symbol <= kMark ? symbol : 0];
  }

  bool fuses(uint16_t /*leftType*/, std::string_view left, std::string_view right) const override {
    return !left.empty() && !right.empty() && isWordCharacter(left.back()) && isWordCharacter(right.front());
  }

  bool isToken(uint16_t type, std::string_view text) const override {
    if (text.empty() || isBlank(text[0])) return false;
    const Token token = plainTokenAt(text, 0);
    return token.type == type && token.end == text.size();
  }

  bool derives(Symbol outer, Symbol inner) const override { return outer == kLoose || outer == inner; }

  const Hints& hints() const override {
    static const Hints hints{.medium = Medium::Lines, .outdentsBlocks = true};
    return hints;
  }
};

class BinaryLanguage final : public Language {
 public:
  std::string name() const override { return "binary"; }

  Tree parse(std::string text) const override {
    constexpr size_t kMostChunks = 1 << 14;
    Lexed lexed{.language = this, .text = std::move(text)};
    const uint32_t size = lexed.text.size();
    const uint32_t chunk = (size + kMostChunks - 1) / kMostChunks;
    ParseEvents events{{kLoose, ParseEvent::Kind::Star}};
    uint32_t zerosEnd = 0;
    for (uint32_t offset = 0; offset < size; offset = lexed.tokens.back().end) {
      // A run of zeros is cut into a half, a quarter and so on, since its bytes are all alike.
      if (zerosEnd <= offset) zerosEnd = std::min<size_t>(lexed.text.find_first_not_of('\0', offset), size);
      const uint32_t length = std::max(chunk, (zerosEnd - offset) / 2);
      events.push_back({static_cast<uint32_t>(lexed.tokens.size()), ParseEvent::Kind::Token});
      lexed.tokens.push_back({.begin = offset, .end = std::min(size, offset + length), .role = Role::Chunk});
    }
    events.push_back({0, ParseEvent::Kind::Close});
    return buildTree(std::move(lexed), std::move(events));
  }

  std::string symbolName(Symbol /*symbol*/) const override { return "bytes"; }
  bool fuses(uint16_t /*leftType*/, std::string_view /*left*/, std::string_view /*right*/) const override {
    return false;
  }
  bool isToken(uint16_t /*type*/, std::string_view /*text*/) const override { return false; }

  const Hints& hints() const override {
    static const Hints hints{.medium = Medium::Bytes};
    return hints;
  }
};

}  // namespace

LanguagePtr textLanguage() { return std::make_shared<TextLanguage>(); }

LanguagePtr binaryLanguage() { return std::make_shared<BinaryLanguage>(); }

Role bracketRole(std::string_view token) {
  if (token == "(" || token == "[" || token == "{") return Role::Open;
  return token == ")" || token == "]" || token == "}" ? Role::Close : Role::Plain;
}

Token plainTokenAt(std::string_view text, uint32_t offset) {
  const char first = text[offset];
  uint32_t end = offset + 1;
  if (isWordCharacter(first)) {
    while (end < text.size() && isWordCharacter(text[end])) ++end;
    return isDigit(first) ? Token{offset, end, 0, kNumber, Role::Plain}
                          : Token{offset, end, 0, kWord, Role::Name};
  }
  // After a letter, a single quote is an apostrophe.
  if (first == '"' || (first == '\'' && (offset == 0 || !isWordCharacter(text[offset - 1])))) {
    if (const uint32_t closed = stringEnd(text, offset)) return {offset, closed, 0, kString, Role::Plain};
  }
  return {offset, end, 0, kMark, bracketRole(text.substr(offset, 1))};
}

}  // namespace whittle::inline tree

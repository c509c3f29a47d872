#include "views/escapes.h"

#include <charconv>
#include <set>
#include <span>

namespace whittle::inline views {
namespace {

struct KnownEscape {
  char character;
  std::string_view spelling;
};

constexpr KnownEscape kBackslashes[] = {{'\n', "\\n"},  {'\t', "\\t"}, {'\r', "\\r"},
                                        {'\\', "\\\\"}, {'"', "\\\""}, {'\'', "\\'"},
                                        {'`', "\\`"},   {'/', "\\/"},  {'$', "\\$"}};
constexpr KnownEscape kEntities[] = {{'<', "&lt;"},    {'>', "&gt;"},   {'&', "&amp;"},  {'"', "&quot;"},
                                     {'\'', "&apos;"}, {'\n', "&#10;"}, {'\n', "&#xA;"}, {'"', "&#34;"},
                                     {'\'', "&#39;"},  {'\'', "&#x27;"}};

std::span<const KnownEscape> knownEscapes(Escapes escapes) {
  if (escapes == Escapes::Backslashes) return kBackslashes;
  return escapes == Escapes::Entities ? std::span<const KnownEscape>(kEntities)
                                      : std::span<const KnownEscape>();
}

}  // namespace

Escaping::Escaping(std::string_view sample, Escapes escapes, char quote) : escapes_(escapes), quote_(quote) {
  std::set<char> bare;
  while (!sample.empty()) {
    const Unit unit = unitAt(sample);
    sample.remove_prefix(unit.spelling.size());
    if (unit.spelling.size() == 1) {
      bare.insert(unit.character);
    } else {
      spellings_.emplace(unit.character, unit.spelling);
    }
  }
  // An edit may bring in what the sample lacks.
  for (const auto& [character, spelling] : knownEscapes(escapes)) {
    if (character == quote ||
        (escapes == Escapes::Entities ? character == '<' : character == '\n' && quote != 0))
      spellings_.emplace(character, spelling);
  }
  // Where a character stands both bare and escaped, the two differ in meaning.
  for (const char character : bare) spellings_.erase(character);
}

Escaping::Unit Escaping::unitAt(std::string_view text) const {
  constexpr size_t kUnicodeLength = 6;
  if (quote_ != 0 && text.size() > 1 && text[0] == quote_ && text[1] == quote_)
    return {quote_, text.substr(0, 2)};
  for (const auto& [character, spelling] : knownEscapes(escapes_)) {
    if (text.starts_with(spelling)) return {character, spelling};
  }
  if (escapes_ == Escapes::Backslashes && text.starts_with("\\u00") && text.size() >= kUnicodeLength) {
    int8_t code = 0;
    const char* end = text.data() + kUnicodeLength;
    if (std::from_chars(text.data() + 2, end, code, 16).ptr == end && code > 0)
      return {static_cast<char>(code), text.substr(0, kUnicodeLength)};
  }
  return {text[0], text.substr(0, 1)};
}

std::string Escaping::decode(std::string_view text) const {
  std::string decoded;
  while (!text.empty()) {
    const Unit unit = unitAt(text);
    text.remove_prefix(unit.spelling.size());
    decoded += spellings_.contains(unit.character) ? std::string_view(&unit.character, 1) : unit.spelling;
  }
  return decoded;
}

std::string Escaping::encode(std::string_view text) const {
  std::string encoded;
  for (const char character : text) {
    const auto spelling = spellings_.find(character);
    encoded += spelling == spellings_.end() ? std::string_view(&character, 1) : spelling->second;
  }
  return encoded;
}

}  // namespace whittle::inline views

#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace whittle::inline base {

struct Character {
  char32_t code;
  size_t length;
};

/// The character at `offset`. A byte that starts no UTF-8 sequence is read as Latin-1.
inline Character characterAt(std::string_view text, size_t offset) {
  const auto lead = static_cast<unsigned char>(text[offset]);
  const Character single{lead, 1};
  if (lead < 0xC2 || lead > 0xF4) return single;
  const size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  if (offset + length > text.size()) return single;
  char32_t code = lead & (0x7F >> length);
  for (size_t i = 1; i < length; ++i) {
    const auto next = static_cast<unsigned char>(text[offset + i]);
    if ((next & 0xC0) != 0x80) return single;
    code = code << 6 | (next & 0x3F);
  }
  const char32_t least = length == 2 ? 0x80 : length == 3 ? 0x800 : 0x10000;
  return code < least || code > 0x10FFFF ? single : Character{code, length};
}

inline void appendUtf8(std::string& text, char32_t code) {
  const int trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  const unsigned lead = trailing == 0 ? 0 : 0xFF80U >> trailing;
  text += static_cast<char>(lead | code >> (6 * trailing));
  for (int i = trailing - 1; i >= 0; --i) text += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3F));
}

/// Valid UTF-8, with stray bytes read as Latin-1.
inline std::string toUtf8(std::string_view text) {
  std::string valid;
  for (size_t offset = 0; offset < text.size();) {
    const Character character = characterAt(text, offset);
    appendUtf8(valid, character.code);
    offset += character.length;
  }
  return valid;
}

constexpr bool isBlank(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }

constexpr bool isDigit(char c) { return c >= '0' && c <= '9'; }

constexpr bool isWordCharacter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || isDigit(c) || c == '_' ||
         static_cast<unsigned char>(c) >= 0x80;
}

}  // namespace whittle::inline base

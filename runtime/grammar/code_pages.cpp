#include "grammar/code_pages.h"

#include <algorithm>

#include "base/utf8.h"

namespace whittle::inline grammar {
namespace {

constexpr unsigned char kFirstHigh = 0x80;

/// The first byte outside comments that starts no UTF-8 sequence.
size_t firstStrayByte(std::string_view text, const CommentSyntax& syntax) {
  char closer = 0;
  for (size_t at = 0; at < text.size();) {
    const std::string_view rest = text.substr(at);
    const Character character = characterAt(text, at);
    if (character.length == 1 && character.code >= kFirstHigh) return at;
    if (closer == 0 && rest.starts_with(syntax.lineComment)) {
      at = text.find('\n', at);
    } else if (closer == 0 && syntax.blockComments && rest.starts_with("/*")) {
      at = std::min(text.find("*/", at + 2), text.size()) + 2;
    } else {
      const size_t quote = syntax.openQuotes.find(rest[0]);
      const bool escapes = rest.size() > 1 && rest[0] == '\\' && (rest[1] == '\\' || rest[1] == closer);
      if (closer == 0 && quote != std::string_view::npos) {
        closer = syntax.closeQuotes[quote];
      } else if (rest[0] == closer || rest[0] == '\n') {
        closer = 0;
      }
      at += escapes ? 2 : character.length;
    }
  }
  return std::string_view::npos;
}

/// The name that `iconv` has for the likeliest code page. European accents stand alone among ASCII letters,
/// Cyrillic words are runs of any length, and Chinese and Korean ones are runs of pairs.
std::string_view guessCodePage(std::string_view text) {
  constexpr unsigned char kFirstCyrillic = 0xC0;
  constexpr unsigned char kFirstHangul = 0xB0;
  constexpr unsigned char kLastHangul = 0xC8;
  size_t high = 0;
  size_t alone = 0;
  size_t belowCyrillic = 0;
  size_t outsideHangul = 0;
  size_t oddRuns = 0;
  size_t run = 0;
  for (size_t at = 0; at <= text.size(); ++at) {
    const auto byte = static_cast<unsigned char>(at < text.size() ? text[at] : 0);
    if (byte < kFirstHigh) {
      alone += run == 1 ? 1 : 0;
      oddRuns += run % 2;
      run = 0;
      continue;
    }
    ++high;
    belowCyrillic += byte < kFirstCyrillic ? 1 : 0;
    outsideHangul += run++ % 2 == 0 && (byte < kFirstHangul || byte > kLastHangul) ? 1 : 0;
  }
  constexpr size_t kRare = 8;  // one byte in so many
  if (2 * alone > high) return "CP1252";
  if (belowCyrillic * kRare < high) return "CP1251";
  return outsideHangul == 0 && oddRuns == 0 ? "CP949" : "GBK";
}

}  // namespace

std::string codePageWarning(const std::filesystem::path& path, std::string_view text,
                            const CommentSyntax& syntax) {
  const size_t stray = firstStrayByte(text, syntax);
  if (stray == std::string_view::npos) return {};
  const std::string page(guessCodePage(text));
  const auto line = 1 + std::ranges::count(text.substr(0, stray), '\n');
  return path.string() + ":" + std::to_string(line) +
         ": this line is not UTF-8, and is read as Latin-1; the file looks like " + page +
         ", which `iconv -f " + page + " -t UTF-8` converts";
}

}  // namespace whittle::inline grammar

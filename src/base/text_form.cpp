#include "base/text_form.h"

#include <algorithm>

#include "base/utf8.h"

namespace whittle::inline base {
namespace {

using Encoding = TextForm::Encoding;
using LineEnd = TextForm::LineEnd;

constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

/// By the byte-order mark, or else by the zero halves that mostly-ASCII text has in UTF-16.
Encoding detectEncoding(std::string_view bytes) {
  if (bytes.size() < 2 || bytes.size() % 2 != 0) return Encoding::Bytes;
  if (bytes.starts_with("\xFF\xFE")) return Encoding::Utf16Little;
  if (bytes.starts_with("\xFE\xFF")) return Encoding::Utf16Big;
  const size_t units = std::min<size_t>(bytes.size() / 2, 4096);
  size_t little = 0;
  size_t big = 0;
  for (size_t i = 0; i < 2 * units; i += 2) {
    little += bytes[i] != 0 && bytes[i + 1] == 0;
    big += bytes[i] == 0 && bytes[i + 1] != 0;
  }
  if (little * 10 >= units * 8) return Encoding::Utf16Little;
  return big * 10 >= units * 8 ? Encoding::Utf16Big : Encoding::Bytes;
}

/// Unpaired surrogates become three bytes each, so that they survive the way back.
std::string fromUtf16(std::string_view bytes, Encoding encoding) {
  const size_t high = encoding == Encoding::Utf16Big ? 0 : 1;
  const auto unit = [&](size_t offset) -> char32_t {
    return static_cast<unsigned char>(bytes[offset + high]) << 8 |
           static_cast<unsigned char>(bytes[offset + 1 - high]);
  };
  std::string text;
  for (size_t offset = 0; offset < bytes.size(); offset += 2) {
    char32_t code = unit(offset);
    if ((code & 0xFC00) == 0xD800 && offset + 2 < bytes.size() && (unit(offset + 2) & 0xFC00) == 0xDC00) {
      offset += 2;
      code = 0x10000 + ((code & 0x3FF) << 10 | (unit(offset) & 0x3FF));
    }
    appendUtf8(text, code);
  }
  return text;
}

std::string toUtf16(std::string_view text, Encoding encoding) {
  std::string bytes;
  const auto append = [&](char32_t unit) {
    const bool big = encoding == Encoding::Utf16Big;
    bytes += static_cast<char>(big ? unit >> 8 : unit);
    bytes += static_cast<char>(big ? unit : unit >> 8);
  };
  for (size_t offset = 0; offset < text.size();) {
    const auto [code, length] = characterAt(text, offset);
    if (code >= 0x10000) append(0xD800 | (code - 0x10000) >> 10);
    append(code >= 0x10000 ? 0xDC00 | (code & 0x3FF) : code);
    offset += length;
  }
  return bytes;
}

/// A file with mixed line ends is left as it is.
LineEnd detectLineEnd(std::string_view text) {
  if (text.find('\r') == std::string_view::npos) return LineEnd::AsIs;
  if (text.find('\n') == std::string_view::npos) return LineEnd::Cr;
  for (size_t i = 0; i < text.size(); ++i) {
    if ((text[i] == '\n') != (i > 0 && text[i - 1] == '\r')) return LineEnd::AsIs;
  }
  return text.ends_with('\r') ? LineEnd::AsIs : LineEnd::CrLf;
}

}  // namespace

std::string TextForm::encode(std::string_view text) const {
  std::string bytes(byteOrderMark ? kByteOrderMark : "");
  if (lineEnd == LineEnd::AsIs) {
    bytes += text;
  } else {
    for (const char c : text) {
      if (c == '\n') bytes += '\r';
      if (c != '\n' || lineEnd == LineEnd::CrLf) bytes += c;
    }
  }
  if (encoding != Encoding::Bytes) bytes = toUtf16(bytes, encoding);
  return bytes;
}

DecodedText decodeText(std::string bytes) {
  TextForm form;
  form.encoding = detectEncoding(bytes);
  const bool isWide = form.encoding != Encoding::Bytes;
  std::string text = isWide ? fromUtf16(bytes, form.encoding) : "";
  if (looksBinary(isWide ? text : bytes)) return {std::move(bytes), {}};
  if (!isWide) text = std::move(bytes);
  form.byteOrderMark = text.starts_with(kByteOrderMark);
  if (form.byteOrderMark) text.erase(0, kByteOrderMark.size());
  form.lineEnd = detectLineEnd(text);
  if (form.lineEnd == LineEnd::CrLf) std::erase(text, '\r');
  if (form.lineEnd == LineEnd::Cr) std::replace(text.begin(), text.end(), '\r', '\n');
  return {std::move(text), form};
}

bool looksBinary(std::string_view text) {
  const auto controls = std::count_if(text.begin(), text.end(), [](char c) {
    return static_cast<unsigned char>(c) < ' ' && !isBlank(c) && c != '\x1B';
  });
  return controls >= 4 && static_cast<size_t>(controls) * 16 > text.size();
}

}  // namespace whittle::inline base

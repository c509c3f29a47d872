#pragma once

#include <string>
#include <string_view>

namespace whittle::inline base {

/// How a file was saved. The reducer sees plain text with LF; tests and results get this form back.
struct TextForm {
  enum class Encoding { Bytes, Utf16Little, Utf16Big };
  enum class LineEnd { AsIs, CrLf, Cr };

  Encoding encoding = Encoding::Bytes;
  LineEnd lineEnd = LineEnd::AsIs;
  bool byteOrderMark = false;

  std::string encode(std::string_view text) const;
};

struct DecodedText {
  std::string text;
  TextForm form;
};

/// Never loses a byte: `form.encode(text)` is the input again.
DecodedText decodeText(std::string bytes);

/// Whether so many bytes are control characters that reading the file as text makes no sense.
bool looksBinary(std::string_view text);

}  // namespace whittle::inline base

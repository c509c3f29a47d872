#pragma once

#include "base/text_form.h"
#include "parse/lexer.h"

namespace whittle::inline parse {

// A tree's text has LF and no byte-order mark, however its file was saved. A grammar that needs CRLF, CR
// or the mark gets them back for lexing.

/// The forms that the lexer tells apart, the likeliest first. One of them is the plain one.
std::vector<TextForm> formsToTry(const Tables& tables, Lexer& lexer);

/// From an offset in `form.encode(text)` to one in `text`.
class PlainOffsets {
 public:
  PlainOffsets(const TextForm& form, std::string_view encoded);

  uint32_t operator()(uint32_t offset) const;

 private:
  std::vector<uint32_t> added_;  // the offsets of the bytes that the form added
};

}  // namespace whittle::inline parse

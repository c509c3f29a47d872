#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tree/language.h"

namespace whittle::inline views {

/// From a view's text to what it stands for. Nothing if that is not worth a test.
using Encoder = std::function<std::optional<std::string>(std::string_view)>;

/// Another reading of a stretch of a text, which is reduced as if it were a file: a query in a string, the
/// lines of a log, the chunks of a binary file. It points into that text.
struct View {
  enum class Kind : uint8_t {
    Inner,      // a text that may have views of its own
    Reading,    // the same text, in another language
    Selection,  // a list of numbered parts
  };

  std::string_view name;  // for reports, and for `--without`
  Kind kind = Kind::Selection;
  std::string_view stretch;
  std::string text;
  std::function<LanguagePtr()> language;
  Encoder encode;
};

using Views = std::vector<View>;

/// The language of a text that a token holds. `names` may name it, the likeliest first.
using LanguageFinder =
    std::function<LanguagePtr(const std::vector<std::string>& names, std::string_view text)>;

}  // namespace whittle::inline views

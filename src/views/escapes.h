#pragma once

#include <map>
#include <string>
#include <string_view>

#include "tree/embedding.h"

namespace whittle::inline views {

/// Decodes the text of one token, and writes other texts as that one was written.
class Escaping {
 public:
  /// `quote` ends the token unless it is escaped or doubled; 0 if no one character does.
  Escaping(std::string_view sample, Escapes escapes, char quote);

  std::string decode(std::string_view text) const;
  std::string encode(std::string_view text) const;

 private:
  struct Unit {
    char character = 0;
    std::string_view spelling;
  };

  Unit unitAt(std::string_view text) const;

  Escapes escapes_;
  char quote_;
  std::map<char, std::string> spellings_;  // of the characters that are escaped
};

}  // namespace whittle::inline views

#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace whittle::inline base {

/// An error's message, taken apart.
struct ErrorText {
  explicit ErrorText(std::string_view message);

  std::string kind;                      // the message without what it quotes, and without numbers
  std::vector<std::string_view> quoted;  // in order; they point into the message
};

/// The runs of letters, digits and underscores.
std::vector<std::string_view> wordsIn(std::string_view message);

}  // namespace whittle::inline base

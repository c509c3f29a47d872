#include "base/error_text.h"

#include <algorithm>
#include <cctype>
#include <utility>

#include "base/utf8.h"

namespace whittle::inline base {

ErrorText::ErrorText(std::string_view message) {
  constexpr std::pair<std::string_view, std::string_view> kQuotes[] = {
      {"`", "`"}, {"'", "'"}, {"\"", "\""}, {"\u2018", "\u2019"}};
  for (size_t at = 0; at < message.size();) {
    const size_t start = at;
    // After a letter it is an apostrophe.
    const bool mayOpen = at == 0 || !isWordCharacter(message[at - 1]);
    for (const auto& [opener, closer] : kQuotes) {
      if (!mayOpen || !message.substr(start).starts_with(opener)) continue;
      const size_t first = start + opener.size();
      const size_t last = message.find(closer, first);
      if (last == std::string_view::npos) continue;
      quoted.push_back(message.substr(first, last - first));
      at = last + closer.size();
    }
    if (at > start) continue;
    if (std::isdigit(static_cast<unsigned char>(message[at])) == 0) kind += message[at];
    ++at;
  }
}

std::vector<std::string_view> wordsIn(std::string_view message) {
  std::vector<std::string_view> words;
  for (auto first = message.begin();
       (first = std::find_if(first, message.end(), isWordCharacter)) != message.end();) {
    const auto last = std::find_if_not(first, message.end(), isWordCharacter);
    words.emplace_back(std::exchange(first, last), last);
  }
  return words;
}

}  // namespace whittle::inline base

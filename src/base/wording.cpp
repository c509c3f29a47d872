#include "base/wording.h"

#include <array>
#include <cmath>
#include <cstdio>
#include <deque>
#include <sstream>

#include "base/utf8.h"

namespace whittle::inline base {

std::string grouped(int64_t number) {
  std::string text = std::to_string(number);
  const size_t firstDigit = number < 0 ? 1 : 0;
  for (size_t place = text.size(); place > firstDigit + 3;) text.insert(place -= 3, 1, ',');
  return text;
}

std::string counted(int64_t number, std::string_view noun) {
  return grouped(number).append(" ").append(noun).append(number == 1 ? "" : "s");
}

std::string decimal(double number, int places) {
  std::array<char, 64> text{};
  std::snprintf(text.data(), text.size(), "%.*f", places, number);
  return text.data();
}

std::string shownDuration(double seconds) {
  if (seconds < 60) return decimal(seconds, seconds < 1 ? 2 : 1) + " s";
  const bool inHours = seconds >= 3600;
  const auto small = static_cast<int64_t>(inHours ? seconds / 60 : seconds);
  return std::to_string(small / 60) + (inHours ? " h " : " min ") + (small % 60 < 10 ? "0" : "") +
         std::to_string(small % 60) + (inHours ? " min" : " s");
}

std::string shareRemoved(uint64_t before, uint64_t after) {
  const uint64_t thousandths = after >= before ? 0 : (before - after) * 1000 / before;
  return decimal(static_cast<double>(thousandths) / 10, 1) + "%";
}

std::string shownPath(const std::filesystem::path& path) {
  std::error_code error;
  const std::filesystem::path relative = path.lexically_relative(std::filesystem::current_path(error));
  return (relative.empty() || *relative.begin() == ".." ? path : relative).string();
}

std::string indentedTail(const std::string& output, int mostLines) {
  std::deque<std::string> lines;
  std::istringstream stream(output);
  for (std::string line; std::getline(stream, line);) {
    lines.push_back(line);
    if (std::ssize(lines) > mostLines) lines.pop_front();
  }
  std::string text;
  for (const std::string& line : lines) text.append("\n  ").append(line);
  return text;
}

std::string printable(std::string_view text) {
  std::string shown;
  for (size_t offset = 0; offset < text.size();) {
    const auto [code, length] = characterAt(text, offset);
    offset += length;
    if ((code < ' ' && code != '\n' && code != '\t') || (code >= 0x7F && code < 0xA0)) {
      shown.append({'\\', 'x', "0123456789abcdef"[code >> 4], "0123456789abcdef"[code & 15]});
    } else {
      appendUtf8(shown, code);
    }
  }
  return shown;
}

}  // namespace whittle::inline base

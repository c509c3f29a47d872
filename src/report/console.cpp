#include "report/console.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

#include "base/wording.h"

namespace whittle {
namespace {

constexpr std::string_view kBold = "1";
constexpr std::string_view kRed = "1;31";
constexpr std::string_view kYellow = "1;33";

std::string_view variable(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

size_t terminalWidth() {
  winsize size{};
  return ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col : 80;
}

}  // namespace

Console::Console()
    : isTerminal_(::isatty(STDERR_FILENO) != 0 && variable("TERM") != "dumb"),
      hasColor_(isTerminal_ && variable("NO_COLOR").empty()) {}

void Console::note(std::string_view message) {
  if (verbosity_ != Verbosity::Quiet) print("", "", message);
}

void Console::warn(std::string_view message) { print("warning: ", kYellow, message); }

void Console::error(std::string_view message) { print("error: ", kRed, message); }

void Console::showLive(std::vector<std::string> lines) {
  if (isLive() && lines != liveLines_) redraw("", std::move(lines));
}

void Console::print(std::string_view label, std::string_view style, std::string_view message) {
  redraw("whittle: " + styled(style, label) + printable(message) + "\n", liveLines_);
}

void Console::redraw(std::string_view above, std::vector<std::string> lines) {
  // The cursor rests at the start of the live lines, so a resize or an echoed key cannot misplace it.
  // Erasing starts at the second column: from the screen's corner, tmux would save it to its history.
  std::string text = liveLines_.empty() ? "" : "\r \033[J\r";
  text += above;
  for (size_t index = 0; index < lines.size(); ++index) {
    const std::string fitted = lines[index].substr(0, terminalWidth() - 1);
    text.append(index == 0 ? styled(kBold, fitted) : fitted).append("\n");
  }
  if (!lines.empty()) text += "\033[" + std::to_string(lines.size()) + "A";
  liveLines_ = std::move(lines);
  std::fflush(stdout);
  std::fwrite(text.data(), 1, text.size(), stderr);
}

std::string Console::styled(std::string_view style, std::string_view text) const {
  if (!hasColor_ || text.empty()) return std::string(text);
  return std::string("\033[").append(style).append("m").append(text).append("\033[0m");
}

}  // namespace whittle

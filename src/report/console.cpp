#include "report/console.h"

#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <tuple>

#include "base/utf8.h"
#include "base/wording.h"

namespace whittle::inline report {
namespace {

constexpr std::string_view kBold = "1";
constexpr std::string_view kRed = "1;31";
constexpr std::string_view kYellow = "1;33";

std::string_view variable(const char* name) {
  const char* const value = std::getenv(name);
  return value == nullptr ? "" : value;
}

// Erasing starts at the second column: from the screen's corner, tmux would save it to its history.
constexpr std::string_view kEraseBelow = "\r \033[J\r";
// Wide characters must not push a line into the next.
constexpr std::string_view kWrapOff = "\033[?7l";
constexpr std::string_view kWrapOn = "\033[?7h";

winsize terminalSize() {
  winsize size{};
  const bool isKnown = ::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 && size.ws_row > 0;
  return isKnown ? size : winsize{.ws_row = 24, .ws_col = 80};
}

bool isInBackground() {
  const pid_t foreground = ::tcgetpgrp(STDERR_FILENO);
  return foreground > 0 && foreground != ::getpgrp();
}

/// Ctrl-Z leaves a clean screen to the shell.
void onSuspend(int signal) {
  const int savedErrno = errno;
  if (!isInBackground()) std::ignore = ::write(STDERR_FILENO, kEraseBelow.data(), kEraseBelow.size());
  struct sigaction handler {};
  const struct sigaction standard {};
  ::sigaction(signal, &standard, &handler);
  ::raise(signal);
  ::sigaction(signal, &handler, nullptr);
  errno = savedErrno;
}

void watchForSuspension() {
  struct sigaction action {};
  if (::sigaction(SIGTSTP, nullptr, &action) != 0 || action.sa_handler != SIG_DFL) return;
  action.sa_handler = onSuspend;
  action.sa_flags = SA_NODEFER | SA_RESTART;
  ::sigaction(SIGTSTP, &action, nullptr);
}

/// One line of plain text, of at most `columns` characters.
std::string fitted(std::string_view line, size_t columns) {
  std::string text = printable(line);
  std::ranges::replace_if(text, isBlank, ' ');
  size_t end = 0;
  for (; end < text.size() && columns > 0; --columns) end += characterAt(text, end).length;
  return text.substr(0, end);
}

}  // namespace

Console::Console()
    : isTerminal_(::isatty(STDERR_FILENO) != 0 && variable("TERM") != "dumb"),
      hasColor_(isTerminal_ && variable("NO_COLOR").empty()) {
  if (isTerminal_) watchForSuspension();
}

size_t Console::liveRows() { return terminalSize().ws_row - 1; }

size_t Console::liveColumns() { return terminalSize().ws_col - 1; }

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
  if (isInBackground()) {
    liveLines_.clear();
    lines.clear();
  }
  lines.resize(std::min(lines.size(), liveRows()));
  // The cursor rests at the start of the live lines, so a resize or an echoed key cannot misplace it.
  std::string text(liveLines_.empty() ? "" : kEraseBelow);
  text += above;
  if (!lines.empty()) {
    const size_t columns = liveColumns();
    text.append(kWrapOff).append(styled(kBold, fitted(lines.front(), columns))).append("\n");
    for (size_t index = 1; index < lines.size(); ++index)
      text.append(fitted(lines[index], columns)).append("\n");
    text.append(kWrapOn).append("\033[" + std::to_string(lines.size()) + "A");
  }
  liveLines_ = std::move(lines);
  std::fflush(stdout);
  std::fwrite(text.data(), 1, text.size(), stderr);
}

std::string Console::styled(std::string_view style, std::string_view text) const {
  if (!hasColor_ || text.empty()) return std::string(text);
  return std::string("\033[").append(style).append("m").append(text).append("\033[0m");
}

}  // namespace whittle::inline report

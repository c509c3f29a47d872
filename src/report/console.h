#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "report/options.h"

namespace whittle::inline report {

/// Standard error: messages, and on a terminal a few live lines that stay below them.
class Console {
 public:
  Console();
  ~Console() { showLive({}); }

  void setVerbosity(Verbosity verbosity) { verbosity_ = verbosity; }
  Verbosity verbosity() const { return verbosity_; }
  bool isLive() const { return isTerminal_ && verbosity_ != Verbosity::Quiet; }

  /// Left out when quiet.
  void note(std::string_view message);
  void warn(std::string_view message);
  void error(std::string_view message);
  /// Replaces the live lines, and shows the first in bold. In the background it draws nothing.
  void showLive(std::vector<std::string> lines);
  /// How many live lines, of how many characters, the terminal has room for.
  static size_t liveRows();
  static size_t liveColumns();

 private:
  void print(std::string_view label, std::string_view style, std::string_view message);
  void redraw(std::string_view above, std::vector<std::string> lines);
  std::string styled(std::string_view style, std::string_view text) const;

  Verbosity verbosity_ = Verbosity::Normal;
  bool isTerminal_;
  bool hasColor_;
  std::vector<std::string> liveLines_;
};

}  // namespace whittle::inline report

#pragma once

#include <sys/types.h>

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "cluster/lines.h"
#include "oracle/property.h"

namespace whittle::cluster {

/// A program such as srun or ssh, spoken to by lines. It has a session of its own, so that neither Ctrl-C
/// nor the terminal reaches it, and it ends soon after Whittle does, however that ends.
class Launcher {
 public:
  /// After a hang-up it gets `timeToEnd`, and is then killed. Throws std::system_error.
  Launcher(const std::vector<std::string>& command, std::chrono::seconds timeToEnd);
  Launcher(const Launcher&) = delete;
  Launcher& operator=(const Launcher&) = delete;
  /// Hangs up, waits until `isOver`, and kills what is left.
  ~Launcher();

  void watch(Events& events) const;
  /// Moves what can be moved without waiting. Tells whether it has printed anything.
  bool exchange(const Events& events);
  void send(Line line) { input_.send(std::move(line)); }
  /// Valid until the next exchange.
  std::optional<std::string_view> nextLine() { return output_.nextLine(); }
  bool hasEnded() const { return output_.hasEnded(); }

  /// Keeps a line for `lastWords`, as is done with those of standard error.
  void remember(std::string_view line);
  /// The last lines, each after a line end and an indent.
  std::string lastWords() const;

  /// Closes its input, which tells it to clean up and end. Safe in a signal handler, as is the next.
  void hangUp() noexcept;
  /// For one that may not be listening.
  void terminate() noexcept;
  /// It has exited, or has had time enough since the hang-up.
  bool isOver() const;

 private:
  std::chrono::seconds timeToEnd_;
  pid_t process_ = 0;
  Descriptor lifeline_;
  LineWriter input_;
  LineReader output_;
  LineReader errors_;
  std::deque<std::string> lastLines_;
  std::optional<Clock::time_point> hungUp_;
};

}  // namespace whittle::cluster

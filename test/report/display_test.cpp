#include "program.h"

using namespace whittle;
using namespace whittle::testing;

namespace {

struct Terminal : Program {
  // Slow enough for the display to be drawn at each test.
  Terminal() { script("test.sh", std::string("sleep 0.1; (: </dev/tty) && exit 1; ") + kWanted); }

  /// All that a terminal gets from this shell command.
  std::string screen(const std::string& command) const {
    return shell("SHELL=/bin/sh TERM=xterm script -qec " + shellQuoted(command) + " /dev/null").out;
  }

  const std::string whittle = "\"$WHITTLE\" -j 1 --max-tests 8 test.sh in.c";
};

}  // namespace

TEST_CASE_FIXTURE(Terminal,
                  "a terminal gets a live display, plain under NO_COLOR, and tests cannot reach it") {
  const std::string coloured = screen("stty rows 10 cols 80; NO_COLOR= " + whittle);
  for (const char* part :
       {"\033[1min.c: ", "\033[3A", "156 -> ", "% removed)", " a second", "% pass", "gain"}) {
    CHECK_HOLDS(coloured, part);
  }
  const std::string plain = screen("stty rows 10 cols 80; NO_COLOR=1 " + whittle);
  CHECK_HOLDS(plain, "\033[3A");
  CHECK_FALSE(holds(plain, "\033[1m"));
}

TEST_CASE_FIXTURE(Terminal, "the live display shows the file once it fits, as plain text") {
  write("in.c", input + "/* \033[2J */\n");
  const auto firstFrame = [&](const std::string& rows) {
    const std::string all = screen("stty cols 80 rows " + rows + "; " + whittle + " -o out" + rows);
    return all.substr(0, all.find("\033[?7h"));
  };
  CHECK_HOLDS(firstFrame("50"), "x + 1011;\r\n}\r\n/* \\x1b[2J */");
  CHECK_FALSE(holds(firstFrame("30"), "x + 10"));
}

TEST_CASE_FIXTURE(Terminal, "nothing is drawn from the background") {
  const std::string shown = screen("set -m; " + whittle + " & wait");
  CHECK_HOLDS(shown, "Result: in.reduced.c");
  CHECK_FALSE(holds(shown, "\033"));
}

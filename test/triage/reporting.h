#pragma once

#include "base/programs.h"
#include "program.h"

namespace whittle::testing {

/// Runs the program for a bug report, in an empty folder.
struct Reporting : Program {
  Reporting() {
    fs::remove(root() / "in.c");
    fs::remove(root() / "test.sh");
  }

  /// Says that the test is skipped if one of them is missing.
  static bool hasTools(std::initializer_list<std::string> tools) {
    return std::ranges::all_of(tools, [](const std::string& tool) {
      if (findProgram(tool).empty()) MESSAGE("skipped: a bug report that needs ", tool);
      return !findProgram(tool).empty();
    });
  }

  /// A tool that crashes on a line `boom`, and has another fault for a file without a line `head`.
  void writeTool(const std::string& name = "tool") const {
    script(name,
           "for file; do :; done\n"
           "[ \"$file\" != --version ] || { echo 'tool 4.2'; exit; }\n"
           "grep -q head <\"$file\" || { echo 'error: no header' >&2; exit 3; }\n"
           "! grep -q boom <\"$file\" || { echo \"$file:7: error: too loud\" >&2; exit 3; }");
  }
  static constexpr const char* kData = "head\none\ntwo\nboom\nthree\n";

  Finished report(const std::string& arguments, int code = 0) const { return run("-j 1 " + arguments, code); }

  /// What repro.sh prints in a copy of the report, once the user's files are gone. test.sh must pass there.
  std::string reproduce() const {
    const std::string copy = shellQuoted(record("elsewhere"));
    REQUIRE(shell("cp -R whittle-report " + copy + " && rm -rf ./*").code == 0);
    CHECK(shell("cd " + copy + " && ./test.sh").code == 0);
    const Finished shown = shell("cd / && sh " + copy + "/repro.sh");
    return shown.out + shown.err;
  }

  std::string reportFiles() const {
    return shell("cd whittle-report && find . -type f | cut -c3- | LC_ALL=C sort | tr '\\n' ' '").out;
  }

  /// Of a file of the report, without white space.
  std::string squeezed(const std::string& name) const {
    std::string text = read("whittle-report/" + name);
    std::erase_if(text, [](unsigned char c) { return std::isspace(c) != 0; });
    return text;
  }

  std::string checksums() const {
    return shell("find . -name whittle-report -prune -o -type f -size -1000k -exec cksum {} + | sort").out;
  }
};

}  // namespace whittle::testing

#pragma once

#include <spawn.h>
#include <sys/wait.h>

#include "oracle/property.h"
#include "sandbox.h"

namespace whittle::testing {

struct Finished {
  int code = 0;  // negative for death by a signal
  std::string out;
  std::string err;
};

/// A C file of `count` functions, each with a literal of its own: 1000, 1001 and so on.
inline std::string functions(int count) {
  std::string text;
  for (int i = 0; i < count; ++i) {
    text += "int f" + std::to_string(i) + "(int x) {\n  return x + " + std::to_string(1000 + i) + ";\n}\n";
  }
  return text;
}

/// Runs the built program as a user would, in a folder that holds `in.c` and `test.sh`.
class Program : public Sandbox {
 public:
  static constexpr const char* kWanted = "grep -q 1003 in.c && grep -q 1007 in.c";

  Program() {
    ::setenv("WHITTLE", WHITTLE_PROGRAM, 1);
    ::setenv("XDG_CACHE_HOME", record("cache").c_str(), 1);
    ::setenv("XDG_CONFIG_HOME", record("config").c_str(), 1);
    write("in.c", input);
    script("test.sh", kWanted);
  }

  pid_t startShell(const std::string& command) const {
    std::string line = "cd " + shellQuoted(root().string()) + " && exec >" + record("out") + " 2>" +
                       record("err") + " </dev/null && " + command;
    std::string shell = "/bin/sh";
    std::string flag = "-c";
    char* const arguments[] = {shell.data(), flag.data(), line.data(), nullptr};
    pid_t process = 0;
    REQUIRE(::posix_spawn(&process, shell.c_str(), nullptr, nullptr, arguments, environ) == 0);
    return process;
  }
  pid_t start(const std::string& arguments) const { return startShell("exec \"$WHITTLE\" " + arguments); }

  Finished finish(pid_t process) const {
    int status = 0;
    ::waitpid(process, &status, 0);
    const auto text = [&](const char* name) {
      return fs::exists(record(name)) ? readFile(record(name)) : "";
    };
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status), text("out"), text("err")};
  }

  Finished shell(const std::string& command) const { return finish(startShell(command)); }

  /// Runs Whittle, which must exit with `code` and leave no scratch folder.
  Finished run(const std::string& arguments, int code = 0) const {
    Finished finished = finish(start(arguments));
    REQUIRE_MESSAGE(finished.code == code, "whittle ", arguments, "\n", finished.err);
    CHECK(fs::is_empty(temporary()));
    return finished;
  }

  /// Makes `test.sh` log a checksum of each candidate, and then run `body`.
  void logTests(const std::string& body = kWanted) const {
    script("test.sh", "cksum <in.c >>" + record("tests") + "\n" + body);
  }
  std::vector<std::string> loggedTests() const { return linesOf(record("tests")); }

  /// The names in the user's folder, hidden ones too.
  std::string listing() const { return shell("LC_ALL=C ls -A | tr '\\n' ' '").out; }

  bool passes(const std::string& name) const {
    return holds(read(name), "1003") && holds(read(name), "1007");
  }
  bool isReduced(const std::string& name) const {
    return passes(name) && read(name).size() < input.size() / 4;
  }

  const std::string input = functions(12);
};

}  // namespace whittle::testing

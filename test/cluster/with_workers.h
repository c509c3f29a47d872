#pragma once

#include "program.h"

namespace whittle::testing {

/// A reduction on workers, to be held against one on this machine.
struct WithWorkers : Program {
  /// For a script: the process id of the worker that runs it, which is the parent of its keeper.
  static constexpr const char* kWorker = "$(cut -d' ' -f4 /proc/$PPID/stat)";
  /// With a time limit that no load reaches.
  static constexpr const char* kFiles = " --effort quick --timeout 2000 test.sh in.c";

  WithWorkers() {
    static const std::string local = resultOf("-j 1");
    localResult = local;
    fs::remove(root() / "in.reduced.c");
  }

  std::string resultOf(const std::string& flags) const {
    messages = run(flags + kFiles).err;
    return read("in.reduced.c");
  }

  /// Makes the test do this once: for the first gain, whose loss would change the result.
  void atFirstGain(const std::string& action, const std::string& atOtherGains = "") const {
    script("test.sh", std::string(kWanted) + " || exit\nif [ $(wc -c <in.c) -lt " +
                          std::to_string(input.size()) + " ] && mkdir " + record("struck") +
                          "; then\n  cksum <in.c >" + record("victim") + "\n  " + action +
                          "\n  exit 1\nfi\n" + atOtherGains + "\ncksum <in.c >>" + record("passed"));
  }

  bool victimRanAgain() const { return holds(readFile(record("passed")), readFile(record("victim"))); }

  /// Starts a run that hangs at its first gain, with a daemon. `stuck` lists the processes involved.
  pid_t startStuck(const std::string& flags) const {
    // The first to come may be a guess that is dropped, so the other gains hang too.
    atFirstGain("setsid sleep 1000 & printf '%s\\n' " + std::string(kWorker) + " $PPID $$ $! >" + stuck +
                    "; sleep 1000",
                "[ $(wc -c <in.c) -ge " + std::to_string(input.size()) + " ] || sleep 1000");
    const pid_t process = start(flags + " --timeout 1000" + kFiles);
    REQUIRE(eventually([&] { return linesOf(stuck).size() == 4; }));
    return process;
  }

  bool nothingIsLeft() const {
    return std::ranges::none_of(linesOf(stuck), isAlive) && fs::is_empty(temporary());
  }

  std::string localResult;
  const std::string stuck = record("stuck");
  mutable std::string messages;
};

}  // namespace whittle::testing

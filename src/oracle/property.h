#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace whittle::inline oracle {

using Clock = std::chrono::steady_clock;

inline double secondsBetween(Clock::time_point from, Clock::time_point to) {
  return std::chrono::duration<double>(to - from).count();
}

/// What makes a run interesting. With nothing set, that is exit 0.
struct Expectation {
  std::vector<std::string> texts;  // each appears in standard output or error
  std::optional<int> exitCode;
  std::optional<int> signal;
  std::vector<std::string> patterns;  // each matches a line of that output
  bool timeout = false;               // the test is still running at its time limit

  bool needsOutput() const { return !texts.empty() || !patterns.empty(); }
};

/// The property test: a program to run in each candidate's folder.
struct Property {
  std::vector<std::string> command;  // the program's path, then its arguments
  Expectation expected;
  uint64_t memoryLimit = 0;         // resident bytes of all its processes; 0 for no limit
  std::vector<std::string> inputs;  // their names in the test's folder, for `Handover`
  std::vector<std::string> check;   // if given, it runs first, and the test only if it exits with 0
};

/// How a test learns of the candidate, which always lies in its folder.
enum class Handover : uint8_t {
  Name,           // it knows the name
  Argument,       // the inputs' paths follow the command
  StandardInput,  // it reads the first input there
};

/// What may differ from one run of the test to the next.
struct Terms {
  bool keepOutput = false;
  bool patient = false;  // see TimeLimit::deadline
  Handover handover = Handover::Name;
  bool listsUnread = false;  // in the outcome, and the rewritten files. It gets the time of a first test.
};

enum class Ending : uint8_t { Exited, Signalled, TimedOut, OutOfMemory, Cancelled, NotStarted, DiskFull };

/// How one run of the property test went.
struct Run {
  Ending ending = Ending::NotStarted;
  int code = 0;  // the exit code, the signal, or the errno of NotStarted
  bool printedTexts = false;
  Clock::time_point started;
  Clock::time_point ended;
  double cpuSeconds = 0;
  bool stalled = false;                // it timed out, and that may have been bad luck
  std::optional<double> checkSeconds;  // if the check ran, which it did just before `started`
  bool failedCheck = false;            // all else is then about the check

  double seconds() const { return secondsBetween(started, ended); }
  bool meets(const Expectation& expected) const;
  /// Completes "the test ...".
  std::string describe() const;
};

/// The command that runs `script` as a shell would. Throws InputError if it cannot be run.
std::vector<std::string> scriptCommand(const std::filesystem::path& script);

/// One shell word that stands for exactly `text`.
std::string shellQuoted(std::string_view text);

/// Puts the quoted names in place of each `{}` of a shell command, and `{}` in place of each `{{}}`.
std::string withFileNames(std::string_view command, const std::vector<std::string>& names);

}  // namespace whittle::inline oracle

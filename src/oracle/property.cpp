#include "oracle/property.h"

#include <unistd.h>

#include <algorithm>
#include <cctype>
#include <cerrno>
#include <cstring>
#include <fstream>

#include "base/error.h"
#include "oracle/scratch.h"

namespace whittle::inline oracle {
namespace {

// A shell reports a child's death by signal N as this plus N.
constexpr int kShellSignalBase = 128;

/// The kernel blames the script itself when its interpreter is missing, which misleads.
void checkInterpreter(const std::string& script, std::string_view firstLine) {
  if (firstLine.find('\r') < firstLine.size() - 1) {
    throw InputError(script + ": the script has CR line ends; convert it with: sed -i 's/\\r/\\n/g' " +
                     shellQuoted(script));
  }
  if (firstLine.ends_with('\r')) {
    throw InputError(script + ": the script has CRLF line ends; convert it with: sed -i 's/\\r$//' " +
                     shellQuoted(script));
  }
  firstLine.remove_prefix(std::min(firstLine.find_first_not_of(" \t", 2), firstLine.size()));
  const std::string interpreter(firstLine.substr(0, firstLine.find_first_of(" \t")));
  if (::access(interpreter.c_str(), X_OK) != 0) {
    throw InputError(script + ":1: cannot run the interpreter '" + interpreter +
                     "': " + std::strerror(errno));
  }
}

}  // namespace

bool Run::meets(const Expectation& expected) const {
  if (failedCheck || (expected.needsOutput() && !printedTexts)) return false;
  if (expected.timeout) return ending == Ending::TimedOut;
  if (ending != Ending::Exited && ending != Ending::Signalled) return false;
  const auto exitedWith = [&](int wanted) { return ending == Ending::Exited && code == wanted; };
  if (expected.signal) {
    return (ending == Ending::Signalled && code == *expected.signal) ||
           exitedWith(kShellSignalBase + *expected.signal);
  }
  if (expected.exitCode) return exitedWith(*expected.exitCode);
  return expected.needsOutput() || exitedWith(0);
}

std::string Run::describe() const {
  switch (ending) {
    case Ending::Exited:
      return "exited with code " + std::to_string(code);
    case Ending::Signalled:
      return "died of signal " + std::to_string(code) + " (" + ::strsignal(code) + ")";
    case Ending::TimedOut:
      return "ran out of time (see --timeout)";
    case Ending::OutOfMemory:
      return "used more memory than --memory-limit or the machine allows";
    case Ending::Cancelled:
      return "was cancelled";
    case Ending::NotStarted:
      return std::string("could not be started: ") + std::strerror(code) +
             (code == EACCES ? adviceOnNoexec() : "");
    case Ending::DiskFull:
      break;
  }
  return "filled the disk that holds its folder (see TMPDIR)";
}

std::vector<std::string> scriptCommand(const std::filesystem::path& script) {
  const std::string name = script.string();
  std::ifstream file(script, std::ios::binary);
  if (!file) throw InputError(name + ": cannot read the test script: " + std::strerror(errno));
  if (!std::filesystem::is_regular_file(script)) throw InputError(name + ": the test script is not a file");
  if (::access(name.c_str(), X_OK) != 0) {
    throw InputError(name + ": the test script is not executable. It comes before the input; if it is the " +
                     "right file, run: chmod +x " + shellQuoted(name));
  }
  std::string head(256, '\0');
  head.resize(file.read(head.data(), std::ssize(head)).gcount());
  const std::string path = std::filesystem::absolute(script).string();
  if (head.starts_with("\357\273\277#!")) {
    throw InputError(name + ":1: a byte-order mark hides the #! line; save the script without it");
  }
  if (head.starts_with("\377\376") || head.starts_with("\376\377") ||
      std::string_view(head).substr(0, 4).find(std::string_view("#\0!", 3)) != std::string_view::npos) {
    throw InputError(name + ": the script is in UTF-16, which no shell reads; save it as UTF-8");
  }
  if (head.starts_with("#!")) {
    checkInterpreter(name, std::string_view(head).substr(0, head.find('\n')));
  } else if (head.find('\0') == std::string::npos) {
    return {"/bin/sh", path};
  }
  return {path};
}

std::string shellQuoted(std::string_view text) {
  const auto isPlain = [](unsigned char c) {
    return std::isalnum(c) != 0 || std::string_view("_-+./:,@").find(c) != std::string_view::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, isPlain)) return std::string(text);
  std::string quoted = "'";
  for (const char c : text) quoted += c == '\'' ? "'\\''" : std::string(1, c);
  return quoted + "'";
}

}  // namespace whittle::inline oracle

#include <unistd.h>

#include <cstdlib>
#include <sstream>

#include "base/error.h"
#include "cli/peers.h"
#include "cli/values.h"

namespace whittle::cli {
namespace {

using Value = const std::string&;

/// As a shell would find it.
std::string programPath(const std::string& name) {
  if (name.find('/') != std::string::npos) return fs::absolute(name);
  const char* const variable = std::getenv("PATH");
  std::istringstream folders(variable == nullptr ? "/usr/bin:/bin" : variable);
  for (std::string folder; std::getline(folders, folder, ':');) {
    const fs::path path = fs::absolute(fs::path(folder) / name);
    if (::access(path.c_str(), X_OK) == 0) return path;
  }
  throw InputError("there is no " + name + " in PATH");
}

void setCommands(Options& options, Value value) {
  options.command = value;
  const std::string literal = "{{}}";
  for (size_t at = 0; (at = options.command.find("{}", at)) != std::string::npos; at += literal.size()) {
    options.command.replace(at, 2, literal);
  }
  options.shell = programPath("bash");
}

void setLogLevel(Options& options, Value value) {
  using enum Verbosity;
  options.verbosity =
      choice<Verbosity>(value, {{"DEBUG", Verbose}, {"INFO", Normal}, {"WARNING", Quiet}, {"ERROR", Quiet}});
}

void setStoppingThreshold(Options& options, Value value) {
  if (std::strtod(value.c_str(), nullptr) == 1) return;  // its default
  options.stopAt = {.amount = 1 - probability(value), .unit = WantedSize::Unit::ShareOfBytes};
}

void listParts(Options& options, Value /*value*/) {
  options.listing.clear();
  for (const std::string_view part : switchableParts()) options.listing.append(part).append("\n");
}

PeerRow ignored(std::string_view advice, std::string_view valueName, std::vector<std::string_view> names) {
  return {.names = std::move(names), .valueName = valueName, .meaning = advice};
}

}  // namespace

Peer cvise() {
  return {
      .name = "C-Vise",
      .sameFlags = {"timeout", "also-interesting", "version", "help"},
      .rows = {
          {{"n"}, 'n', "N", "`--jobs`", [](Options& o, Value v) { o.jobs = jobCount(v); }},
          {{"commands"}, 'c', "CMD", "`--command`, run by `bash`, and with `{}` left as it is", setCommands},
          {{"shell"},
           0,
           "NAME",
           "The shell that runs the command",
           [](Options& o, Value v) { o.shell = programPath(v); }},
          {{"sllooww"},
           0,
           "",
           "`--effort thorough`",
           [](Options& o, Value) { o.strategy.effort = Effort::Thorough; }},
          {{"stopping-threshold"}, 0, "SHARE", "`--stop-at`: 0.9 gives `10%`.", setStoppingThreshold},
          {{"renaming"},
           0,
           "",
           "The default; see `--keep-names`.",
           [](Options& o, Value) { o.strategy.keepNames = false; }},
          {{"log-level"},
           0,
           "LEVEL",
           "`DEBUG` gives `--verbose`; `WARNING` and `ERROR` give `--quiet`.",
           setLogLevel},
          {{"debug", "print-diff"},
           0,
           "",
           "`--verbose`, which names each gain",
           [](Options& o, Value) { o.verbosity = Verbosity::Verbose; }},
          {{"list-passes"}, 0, "", "Lists what `--without` takes.", listParts},
          ignored("The input changes only with `--in-place`, which always keeps a copy.", "", {"tidy"}),
          ignored("The extension or `--lang` chooses the grammar.", "", {"not-c"}),
          {.names = {"skip-interestingness-test-check"},
           .letter = 's',
           .meaning = "The input is always tested."},
          ignored("See `--effort`.", "", {"no-give-up", "skip-initial-passes"}),
          ignored("See `--without`.", "VALUE",
                  {"remove-pass", "start-with-pass", "pass-group", "pass-group-file",
                   "skip-after-n-transforms", "max-improvement"}),
          ignored("Whittle does not use `clang_delta`.", "VALUE",
                  {"clang-delta-std", "clang-delta-preserve-routine"}),
          ignored("Whittle only reduces.", "VALUE",
                  {"action", "hints-file", "hint-begin-index", "hint-end-index"}),
          ignored("Redirect standard error.", "FILE", {"log-file"}),
          ignored("See `--history`.", "", {"save-temps"}),
          ignored("Any encoding is read, and kept.", "", {"to-utf8"}),
          ignored("", "",
                  {"shaddap", "die-on-pass-bug", "no-timing", "timestamp", "no-cache", "skip-key-off"})}};
}

}  // namespace whittle::cli

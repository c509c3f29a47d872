#include <unistd.h>

#include <algorithm>

#include "base/error.h"
#include "base/wording.h"
#include "cli/flags.h"
#include "triage/command_reader.h"
#include "triage/compilation.h"
#include "triage/compile_commands.h"

namespace whittle::cli {
namespace {

bool isCompileCommands(const fs::path& path) { return path.filename() == kCompileCommandsName; }

/// Takes the command from a compilation database, if the words name one source and at most a database.
bool takeCompileCommand(Options& options, std::vector<fs::path> words) {
  const auto named = std::ranges::find_if(words, isCompileCommands);
  std::optional<fs::path> database;
  if (named != words.end()) {
    database = *named;
    words.erase(named);
  }
  const bool isOneFile = words.size() == 1 && words[0].native().find(' ') == std::string::npos;
  if (!(isOneFile || (words.size() == 1 && isRegularFile(words[0]))) ||
      languageOfSource(words[0], readTriageRules(options.triage.ruleFiles)) == nullptr)
    return false;
  if (!database && isRegularFile(words[0])) database = findCompileCommands(words[0]);
  if (!database) return false;
  options.triage.failing = {compileCommandFor(words[0], *database)};
  options.notices.push_back("the command for " + words[0].string() + " is taken from " +
                            shownPath(*database));
  return true;
}

/// In `whittle --failing tool <file`, the user's shell has kept the redirection from Whittle.
void takeStandardInput(Strings& failing) {
  std::error_code error;
  const fs::path file = fs::read_symlink("/proc/self/fd/0", error);
  if (error || !isRegularFile(file) || ::lseek(STDIN_FILENO, 0, SEEK_CUR) != 0) return;
  const std::string command = shellCommandFor(failing);
  if (command.find_first_of("<|;&\n") == std::string::npos)
    failing = {command + " <" + shellQuoted(file.string())};
}

}  // namespace

bool completeTriage(Options& options, const std::vector<fs::path>& operands) {
  TriageOptions& triage = options.triage;
  const bool hasTest = !options.script.empty() || !options.command.empty();
  if (!triage.isWanted()) {
    if (hasTest || !options.inputs.empty() || !takeCompileCommand(options, operands)) return false;
  } else if (operands.empty()) {
    if (!takeCompileCommand(options, {triage.failing.begin(), triage.failing.end()}) &&
        !triage.failing.empty())
      takeStandardInput(triage.failing);
  } else {
    options.inputs.insert(options.inputs.end(), operands.begin(), operands.end());
  }
  if (triage.good.empty() != triage.bad.empty()) throw InputError("--good and --bad need each other");
  if (!triage.failing.empty() && !triage.good.empty())
    throw InputError("--failing cannot be used together with --good and --bad");
  if (!triage.failing.empty() && triage.failing[0].find_first_not_of(" \t\n") == std::string::npos)
    throw InputError("--failing: the command is empty");
  if (triage.failing.size() > 1 && triage.failing[0].starts_with('-'))
    throw InputError("all that follows --failing is the command, so put " + triage.failing[0] + " before it");
  if (hasTest) throw InputError("--failing, --good and --bad make the test, so they take no other");
  if (options.inPlace) throw InputError("--in-place cannot be used for a bug report, which is a folder");
  if (options.outputFolder.empty()) options.outputFolder = "whittle-report";
  options.mode = Mode::BugReport;
  return true;
}

}  // namespace whittle::cli

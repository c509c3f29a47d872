#include "triage/scripts.h"

#include <algorithm>
#include <csignal>
#include <sstream>

#include "oracle/output_watch.h"
#include "triage/command_reader.h"
#include "triage/compilation.h"

namespace whittle::inline triage {
namespace {

constexpr std::string_view kTestHead = R"sh(logs=$(mktemp -d) || exit 1
trap 'rm -rf "$logs"' EXIT
lines() { LC_ALL=C grep -aE "$@"; }
reject() { cat "$logs/err" >&2; exit 1; }
exec </dev/null
)sh";

constexpr std::string_view kEnterCopy = R"sh(copy=$(mktemp -d) && cp -R . "$copy" && cd "$copy" || exit
trap 'rm -rf "$copy"' EXIT
)sh";

std::string plainNumber(double number) {
  std::ostringstream text;
  text << number;
  return text.str();
}

std::string inSubshell(const std::string& code) {
  return code.find('\n') == std::string::npos ? "( " + code + " )" : "(\n" + code + "\n)";
}

std::string withTimeout(const std::string& code, double seconds) {
  return "timeout -k 1 " + plainNumber(seconds) + " sh -c " + shellQuoted(code);
}

std::string codeOf(const Reproducer& reproducer, const Command& command) {
  return std::string(reproducer.changesInputs ? kEnterCopy : "") + command.text(reproducer.root);
}

std::string limited(const std::string& code, unsigned cpuSeconds) {
  return inSubshell(cpuSeconds == 0 ? code : "ulimit -t " + std::to_string(cpuSeconds) + "; " + code);
}

std::string logFile(std::string_view name) { return "\"$logs/" + std::string(name) + "\""; }

std::string logged(const std::string& code, std::string_view output) {
  return code + " >" + logFile(output) + " 2>" + logFile("err");
}

std::string conditionFor(const Clue& clue, const std::string& file) {
  const ClueRule& rule = *clue.rule;
  const std::string holds = "lines -q -e " + shellQuoted(clue.pattern);
  if (rule.position == ClueRule::Position::Any && !rule.after.isSet()) return holds + " " + file;
  std::string pipeline =
      rule.after.isSet() ? "lines -m 1 -A 1 -e " + shellQuoted(rule.after.source()) + " " + file + " | sed 1d"
                         : "lines -e " + shellQuoted(rule.line.source()) + " " + file;
  if (rule.skip.isSet()) pipeline += " | lines -v -e " + shellQuoted(rule.skip.source());
  pipeline += rule.position == ClueRule::Position::Last ? " | tail -n " : " | head -n ";
  return pipeline + std::to_string(std::max<size_t>(1, rule.frames)) + " |\n  " + holds;
}

class TestWriter {
 public:
  TestWriter(const Reproducer& reproducer, const TriageRules& rules)
      : reproducer_(reproducer), failure_(reproducer.failure), rules_(rules) {}

  std::string write(bool withCheck) && {
    text_ = "#!/bin/sh\n# Exits with 0 if the files in the current folder show the failure.\n";
    text_ += "# To reduce them further: " + nextCommand() + "\n" + std::string(kTestHead);
    text_ += folderSetup(reproducer_);
    if (const std::string check = checkScript(reproducer_, rules_); withCheck && !check.empty())
      text_ += "\n# The code is valid.\n" + inSubshell(check) + " || exit 1\n";
    if (reproducer_.good) addGoodRun();
    addFailingRun();
    if (reproducer_.good) addSteadiness();
    for (const Checker& guard : reproducer_.guards) addGuard(guard);
    return text_ + "exit 0\n";
  }

 private:
  void require(const std::string& condition) { text_ += condition + " || reject\n"; }

  std::string nextCommand() const {
    Strings words{"whittle", std::string(kTestScriptName)};
    bool isFlat = true;
    for (const bool ofInputs : {true, false}) {
      for (const std::string& name : reproducer_.names(ofInputs)) {
        isFlat = isFlat && shellQuoted(name) == name && name.find('/') == std::string::npos && name[0] != '-';
        words.push_back(ofInputs ? name : "--deps " + name);
      }
    }
    return isFlat ? joinedBy(words, " ") : "whittle " + words[1] + " .";
  }

  std::string goodRun() const {
    return limited(codeOf(reproducer_, *reproducer_.good), reproducer_.goodCpuSeconds);
  }

  bool comparesErrors() const { return failure_.difference == Failure::Difference::OutputOrErrors; }

  void addGoodRun() {
    text_ += "\n# The good command succeeds.\n";
    require(logged(goodRun(), "good"));
    if (comparesErrors()) text_ += "cp " + logFile("err") + " " + logFile("good-err") + "\n";
  }

  void addFailingRun() {
    const std::string code = codeOf(reproducer_, reproducer_.command);
    if (failure_.hangSeconds == 0) {
      text_ += reproducer_.good ? "\n# The bad command differs as it did at first.\n"
                                : "\n# The command fails as it did at first.\n";
      text_ += logged(limited(code, reproducer_.cpuSeconds), "out") + "\nstatus=$?\n";
    } else if (failure_.countsProcessorTime) {
      text_ += "\n# The command uses up its processor time.\n";
      text_ += logged(limited(code, static_cast<unsigned>(failure_.hangSeconds)), "out") + "\n";
      require("[ $? = " + std::to_string(kSignalStatusBase + SIGKILL) + " ]");
    } else {
      text_ += "\n# The command is still running at its time limit.\n";
      text_ += logged(withTimeout(code, failure_.hangSeconds), "out") + "\n";
      text_ += "case $? in 124 | 137) ;; *) reject ;; esac\n";
    }
    if (failure_.signature) addSignature(*failure_.signature);
    if (failure_.expected) addExpectation(*failure_.expected);
    if (failure_.difference != Failure::Difference::None) addDifference();
    if (reproducer_.errorKinds) addErrorKinds(*reproducer_.errorKinds);
    // Whittle learns from it which errors belong to the bug.
    if (failure_.signature) text_ += "cat " + logFile("err") + " >&2\n";
  }

  void addErrorKinds(const Strings& kinds) {
    text_ +=
        "# It prints no new kind of error.\n! lines -e " + shellQuoted(kErrorLine) + " " + logFile("err");
    if (!kinds.empty()) text_ += " | lines -v";
    for (const std::string& kind : kinds) text_ += " \\\n  -e " + shellQuoted(kind);
    require(" >/dev/null");
  }

  void requireStatus(int status) { require("[ $status = " + std::to_string(status) + " ]"); }

  void addSignature(const Signature& signature) {
    requireStatus(signature.status);
    const std::string file = logFile(signature.isInOutput ? "out" : "err");
    if (signature.isColoured) text_ += "LC_ALL=C sed -i 's/\\x1b\\[[0-9;]*[mK]//g' " + file + "\n";
    for (const Clue& clue : signature.clues) require(conditionFor(clue, file));
    if (signature.clues.empty() && signature.isSilent && !signature.isSignal())
      require("[ ! -s " + logFile("err") + " ]");
  }

  void addExpectation(const Expectation& expected) {
    const std::string both = " " + logFile("out") + " " + logFile("err");
    if (expected.exitCode) requireStatus(*expected.exitCode);
    if (expected.signal) requireStatus(kSignalStatusBase + *expected.signal);
    for (const std::string& text : expected.texts) {
      for (const std::string_view line : splitLines(text))
        require("LC_ALL=C grep -aqF -e " + shellQuoted(line) + both);
    }
    for (const std::string& pattern : expected.patterns)
      require("grep -aqE -e " + shellQuoted(replacedAll(pattern, "\\d", "[0-9]")) + both);
    // Whittle tells by it whether the bug has changed.
    if (!expected.timeout) text_ += "cat" + both + "\n";
  }

  void addDifference() {
    Strings ways{"! cmp -s " + logFile("good") + " " + logFile("out")};
    if (comparesErrors()) ways.push_back("! cmp -s " + logFile("good-err") + " " + logFile("err"));
    if (failure_.expected) {
      ways.emplace_back("[ $status != 0 ]");
    } else {
      requireStatus(0);
    }
    require(joinedBy(ways, " || "));
  }

  void addSteadiness() {
    if (std::ranges::any_of(reproducer_.guards, &Checker::comparesOutput) && !comparesErrors()) return;
    text_ += "\n# The good command prints the same again.\n";
    require(logged(goodRun(), "again"));
    require("cmp -s " + logFile("good") + " " + logFile("again"));
    if (comparesErrors()) require("cmp -s " + logFile("good-err") + " " + logFile("err"));
  }

  void addGuard(const Checker& guard) {
    text_ += "\n# " + replacedAll(guard.guard->name, "\n", " ") + " finds no undefined behaviour.\n";
    require(logged(limited(checkerCommand(reproducer_, guard, rules_), guard.cpuSeconds), "guarded"));
    if (guard.comparesOutput) require("cmp -s " + logFile("good") + " " + logFile("guarded"));
  }

  const Reproducer& reproducer_;
  const Failure& failure_;
  const TriageRules& rules_;
  std::string text_;
};

}  // namespace

std::string folderSetup(const Reproducer& reproducer) {
  CommandStep step{reproducer.root};
  for (const fs::path& folder : reproducer.emptyFolders()) step.words.push_back(CommandWord::forPath(folder));
  return step.words.empty() ? "" : "mkdir -p " + step.text() + "\n";
}

std::string checkScript(const Reproducer& reproducer, const TriageRules& rules) {
  if (!reproducer.ownCheck.empty()) {
    const std::string own = inSubshell(withFiles(reproducer.ownCheck, reproducer.names(true)));
    return reproducer.checker ? own + " && " + checkerCommand(reproducer, *reproducer.checker, rules) : own;
  }
  return reproducer.checker ? checkerCommand(reproducer, *reproducer.checker, rules) : "";
}

std::string testScript(const Reproducer& reproducer, const TriageRules& rules, bool withCheck) {
  return TestWriter(reproducer, rules).write(withCheck);
}

std::string reproScript(const Reproducer& reproducer) {
  std::string text = "#!/bin/sh\n# Shows the failure, with the files beside this script.\n";
  text += "cd -- \"$(dirname -- \"$0\")\" || exit\nexec </dev/null\n" + folderSetup(reproducer);
  const std::string code = codeOf(reproducer, reproducer.command);
  const double hangSeconds = reproducer.failure.hangSeconds;
  if (!reproducer.good && hangSeconds == 0) return text + code + "\n";
  if (reproducer.good) {
    text += "echo '== good =='\n" + inSubshell(codeOf(reproducer, *reproducer.good));
    text += "\nprintf '\\n(exit code %s)\\n== bad ==\\n' $?\n";
  }
  text += (hangSeconds > 0 ? withTimeout(code, hangSeconds) : inSubshell(code)) + "\nstatus=$?\n";
  const std::string showStatus = "printf '\\n(exit code %s)\\n' $status";
  if (hangSeconds == 0) return text + showStatus + "\nexit $status\n";
  return text + "case $status in\n  124 | 137) echo 'It was still running after " +
         shownSeconds(hangSeconds) + ", and was stopped.' ;;\n  *) " + showStatus +
         " ;;\nesac\nexit $status\n";
}

std::string shownSeconds(double seconds) { return plainNumber(seconds) + " s"; }

}  // namespace whittle::inline triage

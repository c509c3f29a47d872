#include "cli/flags.h"

#include "base/error.h"
#include "cli/peers.h"
#include "cli/values.h"
#include "oracle/output_watch.h"
#include "views/views.h"

namespace whittle::cli {
namespace {

using Value = const std::string&;

auto stores(auto member) {
  return [member](Options& options, Value value) { options.*member = value; };
}

auto appendsTo(std::vector<fs::path> Options::*member) {
  return [member](Options& options, Value value) { (options.*member).emplace_back(value); };
}

auto sets(auto member, auto setting) {
  return [member, setting](Options& options, Value) { options.*member = setting; };
}

/// Perses takes a list with commas, too.
void addDeps(Options& options, Value value) {
  std::error_code error;
  const size_t comma = value.find(',');
  const bool isOnePath = comma == std::string::npos || fs::exists(value, error);
  options.deps.emplace_back(isOnePath ? value : value.substr(0, comma));
  if (!isOnePath) addDeps(options, value.substr(comma + 1));
}

void expectPattern(Options& options, Value value) {
  const LinePattern checked(value);
  options.expected.patterns.push_back(value);
}

void expectTimeout(Options& options, Value value) {
  options.expected.timeout = true;
  if (!value.empty()) options.timeout = durationInSeconds(value);
}

void setHandover(Options& options, Value value) {
  using enum Handover;
  options.handover =
      choice<Handover>(value, {{"name", Name}, {"argument", Argument}, {"stdin", StandardInput}});
}

FlagGroup testFlags() {
  return {
      "The test",
      {{"failing", 0, "CMD...", "make the test, and a bug report, from a command",
        [](Options& o, Value v) { o.triage.failing.push_back(v); }},
       {"good", 0, "CMD", "... or from a command that works", [](Options& o, Value v) { o.triage.good = v; }},
       {"bad", 0, "CMD", "... and one that differs from it", [](Options& o, Value v) { o.triage.bad = v; }},
       {"no-guards", 0, "", "", [](Options& o, Value) { o.triage.usesGuards = false; }},
       {"rules", 0, "FILE", "", [](Options& o, Value v) { o.triage.ruleFiles.emplace_back(v); }},
       {"command", 0, "CMD", "a shell command in place of TEST; {} stands for the file",
        stores(&Options::command)},
       {"expect", 0, "TEXT", "interesting means that the output holds TEXT",
        [](Options& o, Value v) { o.expected.texts.push_back(v); }},
       {"expect-regex", 0, "RE", "... that a line of it matches RE, as in grep -E", expectPattern},
       {"expect-exit", 0, "CODE", "... that the test exits with CODE",
        [](Options& o, Value v) { o.expected.exitCode = wholeNumber(v, 0, 255); }},
       {"expect-signal", 0, "SIG", "... that it dies of SIG, such as SEGV",
        [](Options& o, Value v) { o.expected.signal = signalNumber(v); }},
       {"expect-timeout", 0, "[TIME]", "... that it hangs for TIME (default: 10 s)", expectTimeout},
       {"check", 0, "CMD", "test only the files that CMD accepts as valid",
        [](Options& o, Value v) { o.check = v; }},
       {"input-as", 0, "HOW", "name, argument or stdin (default: found by trying)", setHandover},
       {"deps", 0, "PATH", "copy a file or folder into each test's folder", addDeps},
       {"jobs", 'j', "N", "tests at once (default: all cores)",
        [](Options& o, Value v) { o.jobs = jobCount(v); }},
       {"timeout", 0, "SECONDS", "kill a slower test (default: adapts)",
        [](Options& o, Value v) { o.timeout = durationInSeconds(v); }},
       {"memory-limit", 0, "SIZE", "kill a test that needs more, such as 2G",
        [](Options& o, Value v) { o.memoryLimit = sizeInBytes(v); }},
       {"confirm", 0, "N", "a candidate must pass N times (default: adapts)",
        [](Options& o, Value v) { o.confirmations = wholeNumber(v, 1, 1000); }}}};
}

FlagGroup resultFlags() {
  return {"Results",
          {{"output-dir", 'o', "DIR", "write DIR/NAME.EXT", stores(&Options::outputFolder)},
           {"in-place", 0, "", "replace INPUT, and keep INPUT.orig", sets(&Options::inPlace, true)},
           {"resume", 0, "", "go on with a run that was stopped", sets(&Options::resume, true)},
           {"history", 0, "DIR", "keep each gain", stores(&Options::historyFolder)},
           {"also-interesting", 0, "CODE", "",
            [](Options& o, Value v) { o.alsoInteresting = wholeNumber(v, 0, 255); }},
           {"stats", 0, "FILE", "write the run's figures as JSON", stores(&Options::statsFile)},
           {"report", 0, "FILE", "write an HTML page about the run", stores(&Options::reportFile)},
           {"quiet", 'q', "", "print only warnings and errors", sets(&Options::verbosity, Verbosity::Quiet)},
           {"verbose", 'v', "", "print each gain", sets(&Options::verbosity, Verbosity::Verbose)},
           {"trace", 0, "FILE", "", stores(&Options::traceFile)},
           {"log-lists", 0, "FILE", "", stores(&Options::listLog)}}};
}

void setStrategy(Options& options, Value value) {
  using enum StrategyKind;
  options.strategy.kind =
      choice<StrategyKind>(value, {{"auto", Auto}, {"perses", Perses}, {"hdd", Hdd}, {"tokens", Tokens}});
}

void setMinimizer(Options& options, Value value) {
  const auto kind = minimizerNamed(lowerCase(value));
  if (!kind) throw InputError("expected ddmin, wddmin, probdd, wprobdd or cdd, not '" + value + "'");
  options.strategy.minimizer.kind = *kind;
}

void setEffort(Options& options, Value value) {
  using enum Effort;
  options.strategy.effort =
      choice<Effort>(value, {{"quick", Quick}, {"normal", Normal}, {"thorough", Thorough}});
}

void switchOff(Options& options, Value value) {
  std::vector<std::string_view> parts = switchableParts();
  parts.insert(parts.end(), viewNames().begin(), viewNames().end());
  options.strategy.without.emplace(parts[indexAmong(value, parts)]);
}

FlagGroup searchFlags() {
  return {"The search",
          {{"only", 0, "GLOB", "edit only these files of a project",
            [](Options& o, Value v) { o.only.push_back(v); }},
           {"exclude", 0, "GLOB", "leave these files as they are",
            [](Options& o, Value v) { o.excluded.push_back(v); }},
           {"effort", 0, "LEVEL", "quick, normal (default) or thorough", setEffort},
           {"max-time", 0, "TIME", "stop after TIME, such as 90, 10m or 2h",
            [](Options& o, Value v) { o.maxSeconds = durationInSeconds(v); }},
           {"max-tests", 0, "N", "stop after N tests",
            [](Options& o, Value v) { o.maxTests = wholeNumber(v, 1); }},
           {"stop-at", 0, "SIZE", "stop at SIZE: 200 (tokens), 900B, 4K or 5%",
            [](Options& o, Value v) { o.stopAt = wantedSize(v); }},
           {"width", 0, "N", "", [](Options& o, Value v) { o.strategy.width = wholeNumber(v, 1, 100000); }},
           {"keep-names", 0, "", "do not rename identifiers",
            [](Options& o, Value) { o.strategy.keepNames = true; }},
           {"pass", 0, "CMD", "also try the edits that CMD prints as JSON lines",
            [](Options& o, Value v) { o.passes.push_back(v); }},
           {"pass-timeout", 0, "TIME", "", [](Options& o, Value v) { o.passTimeout = durationInSeconds(v); }},
           {"strategy", 0, "NAME", "auto (default), perses, hdd or tokens", setStrategy},
           {"minimizer", 0, "NAME", "ddmin, wddmin, probdd, wprobdd (default) or cdd", setMinimizer},
           {"seed", 0, "N", "", [](Options& o, Value v) { o.strategy.minimizer.seed = wholeNumber(v, 0); }},
           {"initial-probability", 0, "P", "",
            [](Options& o, Value v) { o.strategy.minimizer.initialProbability = probability(v); }},
           {"without", 0, "PART", "", switchOff}}};
}

FlagGroup languageFlags() {
  return {"Languages",
          {{"lang", 0, "NAME", "the language (default: by name or content)", stores(&Options::language)},
           {"grammar", 0, "PATH", "an ANTLR grammar: each .g4 file, or their folder",
            appendsTo(&Options::grammar)},
           {"start-rule", 0, "RULE", "the rule for a whole file (default: inferred)",
            stores(&Options::startRule)},
           {"run-grammar-code", 0, "", "run the grammar's Java code, with your rights",
            [](Options& o, Value) { o.runsGrammarCode = true; }},
           {"language-path", 0, "DIR", "look for more languages in DIR", appendsTo(&Options::languagePath)},
           {"list-langs", 0, "", "list the languages", sets(&Options::mode, Mode::ListLanguages)},
           {"parse", 0, "", "only parse the files", sets(&Options::mode, Mode::Parse)},
           {"dump-tree", 0, "", "", sets(&Options::mode, Mode::DumpTree)},
           {"list-peer-flags", 0, "", "",
            [](Options& o, Value) { o.listing = tablesOf(perses()) + "\n" + tablesOf(cvise()); }},
           {"version", 0, "", "", sets(&Options::mode, Mode::Version)},
           {"help", 'h', "", "", sets(&Options::mode, Mode::Help)}}};
}

constexpr std::string_view kHelpHead = R"(Examples:
  whittle --failing gcc -O2 -c crash.c
  whittle --command 'gcc -O2 -c {}' --expect 'internal compiler error' crash.c
  whittle --grammar Zig.g4 test.sh crash.zig

Usage: whittle [OPTIONS] TEST INPUT...
Shrinks INPUT, files or a folder, to NAME.reduced.EXT. TEST runs in a fresh
folder that holds a candidate under INPUT's name; exit 0 means interesting.
)";

}  // namespace

const std::vector<FlagGroup>& ownFlags() {
  static const std::vector<FlagGroup> groups = {testFlags(), resultFlags(), searchFlags(), clusterFlags(),
                                                languageFlags()};
  return groups;
}

std::string helpText() {
  constexpr size_t kHelpColumn = 27;
  std::string text(kHelpHead);
  std::string others;
  for (const FlagGroup& group : ownFlags()) {
    text.append("\n").append(group.title).append(":\n");
    for (const Flag& flag : group.flags) {
      if (flag.help.empty()) {
        others.append(" --").append(flag.name);
        continue;
      }
      std::string line = flag.letter == 0 ? "  --" : std::string("  -") + flag.letter + ", --";
      line.append(flag.name).append(" ").append(flag.valueName).resize(kHelpColumn, ' ');
      text.append(line).append(flag.help).append("\n");
    }
  }
  return text + "\nPerses's and C-Vise's flags work too. `man whittle` has the exit codes, and:\n " + others +
         "\n";
}

}  // namespace whittle::cli

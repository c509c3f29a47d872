#include "triage/compilation.h"

#include <algorithm>
#include <cstring>

#include "base/programs.h"
#include "triage/shell_words.h"
#include "triage/user_tree.h"

namespace whittle::inline triage {
namespace {

using Words = std::span<const CommandWord>;

bool hasExtension(const fs::path& file, const Strings& extensions) {
  return std::ranges::count(extensions, file.extension().string()) > 0;
}

bool isSource(Words argument, const TriageRules& rules) {
  return argument[0].role == CommandWord::Role::Argument && argument[0].path() != nullptr &&
         languageOfSource(*argument[0].path(), rules) != nullptr;
}

/// As in `tcc -run`, which no other compiler can stand in for.
bool interpretsSource(const CommandStep& step) {
  return std::ranges::count(step.words, "-run", &CommandWord::value) > 0;
}

CommandStep forChecker(CommandStep step, const Checker& checker) {
  using enum CommandWord::Role;
  if (!checker.program.empty()) {
    std::erase_if(step.words, [](const CommandWord& word) { return word.role == Prefix; });
    *std::ranges::find(step.words, Program, &CommandWord::role) =
        CommandWord::literal(checker.program, Program);
  }
  for (const std::string& flag : checker.flags) step.words.push_back(CommandWord::literal(flag));
  return step;
}

std::string syntaxCheck(const Reproducer& reproducer, const Command& compilation, const Checker& checker,
                        const TriageRules& rules) {
  Strings checks;
  for (const CommandStep& step : compilation.steps) {
    if (sourcesOf(step, rules).empty()) continue;
    CommandStep check = withArguments(step, rules, [&](Words argument) {
      return isSource(argument, rules) || rules.compilers.meaningFlags.matches(argument[0].value);
    });
    check.words.push_back(CommandWord::literal("-fsyntax-only"));
    check.separator.clear();
    const std::string text = Command{{forChecker(check, checker)}}.text(reproducer.root);
    checks.push_back(step.folder == reproducer.root ? text : "(" + text + ")");
  }
  return joinedBy(checks, " && ");
}

std::string guardedRun(const Reproducer& reproducer, Command compilation, const Checker& checker,
                       const TriageRules& rules) {
  const auto isWanted = [&](Words argument) {
    const std::string& flag = argument[0].value;
    return !argument[0].isFlag() ||
           ((rules.compilers.meaningFlags.matches(flag) || rules.compilers.linkFlags.matches(flag)) &&
            !checker.guard->without.matches(flag));
  };
  for (CommandStep& step : compilation.steps) {
    if (isCompiler(step, rules)) step = forChecker(withArguments(step, rules, isWanted), checker);
  }
  std::string text;
  for (const std::string& setting : checker.guard->environment)
    text += "export " + quotedWord(setting) + "; ";
  return text + compilation.text(reproducer.root);
}

std::string checkOfEachFile(const Reproducer& reproducer, const Checker& checker) {
  const std::set<fs::path> named = reproducer.namedPaths();
  Strings checks;
  for (const fs::path& input : reproducer.inputs()) {
    if (!hasExtension(input, checker.rule->extensions)) continue;
    CommandStep step{reproducer.root, {CommandWord::forPath(input)}};
    const std::string name = step.text();
    for (const std::string& word : checker.rule->command)
      step.words.insert(step.words.end() - 1, CommandWord::literal(word));
    // The search may delete a file that the command does not name.
    checks.push_back(named.contains(input) ? step.text()
                                           : "{ [ ! -e " + name + " ] || " + step.text() + "; }");
  }
  return joinedBy(checks, " && ");
}

}  // namespace

const CompiledLanguage* languageOfSource(const fs::path& file, const TriageRules& rules) {
  for (const CompiledLanguage& language : rules.compilers.languages) {
    if (hasExtension(file, language.extensions)) return &language;
  }
  return nullptr;
}

std::vector<fs::path> sourcesOf(const CommandStep& step, const TriageRules& rules) {
  std::vector<fs::path> sources;
  if (!isCompiler(step, rules)) return sources;
  for (const Argument& argument : argumentsOf(step, rules)) {
    if (isSource(argument.in(step), rules)) sources.push_back(*argument.in(step)[0].path());
  }
  return sources;
}

bool runsWhatItBuilds(const Command& command, const TriageRules& rules) {
  for (auto step = command.steps.rbegin(); step != command.steps.rend(); ++step) {
    if (isCompiler(*step, rules)) return interpretsSource(*step);
    if (step->program() != nullptr && !rules.utilities.matches(step->programName())) return true;
  }
  return false;
}

CommandStep withArguments(const CommandStep& step, const TriageRules& rules,
                          const std::function<bool(std::span<const CommandWord>)>& wanted) {
  CommandStep result{.folder = step.folder, .separator = step.separator};
  std::ranges::copy_if(step.words, back_inserter(result.words),
                       [](const CommandWord& word) { return word.role <= CommandWord::Role::Program; });
  for (const Argument& argument : argumentsOf(step, rules)) {
    const Words words = argument.in(step);
    if (words[0].role == CommandWord::Role::Argument && wanted(words))
      result.words.insert(result.words.end(), words.begin(), words.end());
  }
  return result;
}

std::optional<Command> compilationOf(const Reproducer& reproducer, const TriageRules& rules) {
  const Command& command = *reproducer.commands().front();
  const auto compilesInput = [&](const CommandStep& step) {
    const auto isGiven = [&](const fs::path& source) { return reproducer.files.contains(source); };
    const std::vector<fs::path> sources = sourcesOf(step, rules);
    return sources.empty() || (std::ranges::all_of(sources, isGiven) && !interpretsSource(step));
  };
  if (languageOf(command, rules) != nullptr && std::ranges::all_of(command.steps, compilesInput))
    return command;

  using enum CommandWord::Role;
  CommandStep build{reproducer.root, {CommandWord::literal("cc", Program)}, "&&"};
  for (const fs::path& input : reproducer.inputs()) {
    if (languageOfSource(input, rules) != nullptr) build.words.push_back(CommandWord::forPath(input));
  }
  if (build.words.size() == 1) return std::nullopt;
  for (const CommandStep& step : command.steps) {
    for (const CommandWord& word : step.words) {
      const bool isForPreprocessor = word.value.starts_with("-I") || word.value.starts_with("-D");
      if (word.isFlag() && isForPreprocessor && word.value.size() > 2) build.words.push_back(word);
    }
  }
  for (const char* word : {"-o", "guarded", "-lm"}) build.words.push_back(CommandWord::literal(word));
  return Command{{build, {reproducer.root, {CommandWord::literal("./guarded", Program)}}}};
}

const CompiledLanguage* languageOf(const Command& compilation, const TriageRules& rules) {
  const CompiledLanguage* last = nullptr;
  for (const CommandStep& step : compilation.steps) {
    for (const fs::path& source : sourcesOf(step, rules)) {
      const CompiledLanguage* language = languageOfSource(source, rules);
      // A compiler for C++ takes a file of C for C++.
      if (step.programName().find("++") != std::string::npos) language = languageOfSource("a.cpp", rules);
      if (last == nullptr || language > last) last = language;
    }
  }
  return last;
}

Strings installedCompilers(const CompiledLanguage& language, const std::string& family) {
  const std::string& plain = language.compilers.at(family);
  const Pattern versioned("^" + escapedForPattern(plain) + "-[0-9.]+$");
  Strings names;
  for (const fs::path& folder : programFolders()) {
    std::error_code unreadable;
    for (const fs::directory_entry& entry : fs::directory_iterator(folder, unreadable)) {
      const std::string name = entry.path().filename().string();
      if (versioned.matches(name) && std::ranges::count(names, name) == 0) names.push_back(name);
    }
  }
  std::ranges::sort(names,
                    [](const auto& a, const auto& b) { return ::strverscmp(a.c_str(), b.c_str()) > 0; });
  names.insert(names.begin(), plain);
  std::erase_if(names, [](const std::string& name) { return findProgram(name).empty(); });
  return names;
}

std::string checkerCommand(const Reproducer& reproducer, const Checker& checker, const TriageRules& rules) {
  if (checker.rule != nullptr) return checkOfEachFile(reproducer, checker);
  const std::optional<Command> compilation = compilationOf(reproducer, rules);
  if (!compilation) return "true";
  if (checker.guard != nullptr && checker.guard->runs)
    return guardedRun(reproducer, *compilation, checker, rules);
  return syntaxCheck(reproducer, *compilation, checker, rules);
}

}  // namespace whittle::inline triage

#include "triage/command.h"

#include <algorithm>

#include "triage/shell_words.h"

namespace whittle::inline triage {
namespace {

using Role = CommandWord::Role;

/// The user's own spelling, if that is relative and still leads there without a detour.
std::string spellingOf(const CommandWord& word, const PathInWord& part, const fs::path& folder) {
  std::string typed = word.value.substr(part.offset, part.length);
  std::string relative = part.path.lexically_relative(folder).string();
  if (typed == relative + "/") return typed;
  const bool looksLikeOtherThing = word.role == Role::Program
                                       ? relative.find('/') == std::string::npos
                                       : relative.starts_with('-') || relative.starts_with('@');
  const bool hadDot = typed.starts_with("./") && !relative.starts_with('.');
  return looksLikeOtherThing || hadDot ? "./" + relative : relative;
}

std::string textOf(const CommandWord& word, const fs::path& folder) {
  std::string value = word.value;
  for (auto part = word.paths.rbegin(); part != word.paths.rend(); ++part) {
    value.replace(part->offset, part->length, spellingOf(word, *part, folder));
  }
  if (value == word.value) return word.typed;
  return word.isLiteral ? quotedWord(value) : value;
}

}  // namespace

CommandWord CommandWord::literal(std::string value, Role role) {
  std::string typed = quotedWord(value);
  return {.role = role, .typed = std::move(typed), .value = std::move(value)};
}

CommandWord CommandWord::forPath(const fs::path& path) {
  CommandWord word = literal(path.string());
  word.paths.push_back({.length = word.value.size(), .path = path});
  return word;
}

const fs::path* CommandWord::path() const {
  return paths.size() == 1 && paths[0].length == value.size() ? &paths[0].path : nullptr;
}

const CommandWord* CommandStep::program() const {
  const auto found = std::ranges::find(words, Role::Program, &CommandWord::role);
  return found == words.end() ? nullptr : &*found;
}

std::string CommandStep::programName() const {
  return program() != nullptr ? fs::path(program()->value).filename().string() : "";
}

std::string CommandStep::text() const {
  std::string text;
  for (const CommandWord& word : words) {
    if (!text.empty() && word.role != Role::RedirectionTarget) text += ' ';
    text += textOf(word, folder);
  }
  return text;
}

std::string Command::text(const fs::path& from) const {
  std::string text;
  for (const CommandStep& step : steps) {
    const std::string words = step.text();
    const bool isTight = words.empty() || step.separator.empty() || step.separator == "\n" ||
                         step.separator == ";" || step.separator == ")";
    if (!text.empty() && !text.ends_with('\n')) text += ' ';
    text += words + (isTight ? "" : " ") + step.separator;
  }
  if (folder() == from) return text;
  const auto staysInChain = [](const CommandStep& step) {
    return step.separator.empty() || step.separator == "&&" || step.separator == "|";
  };
  const std::string enter = "cd " + textOf(CommandWord::forPath(folder()), from);
  return enter + (std::ranges::all_of(steps, staysInChain) ? " && " : " || exit\n") + text;
}

void Command::forEachPath(const std::function<void(const CommandWord&, const PathInWord&)>& visit) const {
  for (const CommandStep& step : steps) {
    for (const CommandWord& word : step.words) {
      for (const PathInWord& part : word.paths) visit(word, part);
    }
  }
}

void Command::movePaths(const PathMove& move) {
  for (CommandStep& step : steps) {
    step.folder = move(step.folder, true);
    for (CommandWord& word : step.words) {
      for (PathInWord& part : word.paths) part.path = move(part.path, part.isFolder);
    }
  }
}

std::vector<Argument> argumentsOf(const CommandStep& step, const TriageRules& rules) {
  std::vector<Argument> arguments;
  const bool isKnown = isCompiler(step, rules);
  for (size_t i = 0; i < step.words.size(); ++i) {
    const CommandWord& word = step.words[i];
    if (word.role == Role::Prefix && isAssignment(word.value)) arguments.push_back({i});
    if (word.role != Role::Argument) continue;
    const CommandWord* next = i + 1 < step.words.size() ? &step.words[i + 1] : nullptr;
    const bool hasValue = word.isFlag() && next != nullptr && next->role == Role::Argument &&
                          (isKnown ? rules.compilers.flagsWithValue.matches(word.value)
                                   : !next->isFlag() && word.value.find('=') == std::string::npos);
    arguments.push_back({i, hasValue ? size_t{2} : size_t{1}});
    if (hasValue) ++i;
  }
  return arguments;
}

bool isCompiler(const CommandStep& step, const TriageRules& rules) {
  return rules.compilers.programs.matches(step.programName());
}

}  // namespace whittle::inline triage

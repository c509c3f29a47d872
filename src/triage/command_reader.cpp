#include "triage/command_reader.h"

#include <glob.h>

#include <algorithm>

#include "base/utf8.h"
#include "inputs/layout.h"
#include "oracle/property.h"
#include "triage/shell_words.h"

namespace whittle::inline triage {
namespace {

constexpr std::string_view kLeadingKeywords[] = {"!",    "{",     "if",    "then", "else",
                                                 "elif", "while", "until", "do"};
// They set paths apart in a word such as `-Wl,-rpath,lib` or `PATH=a:b`, or in a script for another shell.
constexpr std::string_view kPathSeparators = "=,:@ \t\n'\"`;()<>|&";

Strings globMatches(const fs::path& folder, const std::string& pattern) {
  const std::string prefix = pattern.starts_with('/') ? "" : folder.string() + "/";
  std::string literalPrefix;
  for (const char c : prefix) literalPrefix.append({'\\', c});
  glob_t found{};
  Strings matches;
  if (::glob((replacedAll(literalPrefix, "\\/", "/") + pattern).c_str(), 0, nullptr, &found) == 0) {
    for (size_t i = 0; i < found.gl_pathc; ++i) matches.emplace_back(found.gl_pathv[i] + prefix.size());
  }
  ::globfree(&found);
  return matches;
}

class CommandReader {
 public:
  CommandReader(const fs::path& folder, const UserTree& tree, const TriageRules& rules)
      : tree_(tree), rules_(rules), step_{folder} {}

  Command read(const std::string& text) && {
    const std::optional<std::vector<ShellToken>> tokens = splitShellCommand(text, step_.folder);
    for (const ShellToken& token : tokens.value_or(std::vector<ShellToken>{{.typed = text}})) {
      if (token.kind == ShellToken::Kind::Separator) {
        endStep(token.typed);
      } else {
        addToken(token);
      }
    }
    if (!step_.words.empty() || command_.steps.empty()) endStep("");
    if (command_.steps.empty()) command_.steps.push_back({step_.folder});
    std::string& last = command_.steps.back().separator;
    if (last == ";" || last == "\n") last.clear();
    return std::move(command_);
  }

 private:
  using Role = CommandWord::Role;

  Role roleOf(const ShellToken& token) const {
    if (token.kind == ShellToken::Kind::Redirection) return Role::Redirection;
    if (!step_.words.empty() && step_.words.back().role == Role::Redirection) return Role::RedirectionTarget;
    if (step_.program() != nullptr) return Role::Argument;
    const auto isWrapper = [&](const std::string& word) {
      return rules_.wrappers.matches(fs::path(word).filename().string());
    };
    const bool isWrappersOwn = std::ranges::any_of(step_.words, isWrapper, &CommandWord::value) &&
                               (token.typed.starts_with('-') || isDigit(token.typed[0]));
    return isAssignment(token.typed) || std::ranges::count(kLeadingKeywords, token.typed) > 0 ||
                   isWrapper(token.typed) || isWrappersOwn
               ? Role::Prefix
               : Role::Program;
  }

  void addToken(const ShellToken& token) {
    const Role role = roleOf(token);
    // What an earlier step makes cannot be listed yet.
    if (token.value && token.isGlob && role == Role::Argument &&
        (command_.steps.empty() || token.value->starts_with('/'))) {
      const Strings matches = globMatches(step_.folder, *token.value);
      for (const std::string& match : matches) step_.words.push_back(withPaths(CommandWord::literal(match)));
      if (!matches.empty()) return;
    }
    if (token.value && !token.isGlob) {
      CommandWord word = withPaths(CommandWord::literal(*token.value, role));
      if (!token.usesEnvironment && word.value == *token.value) word.typed = token.typed;
      // A variable may hold a secret, so only programs and paths are written out.
      if (!token.usesEnvironment || role == Role::Program || !word.paths.empty())
        return step_.words.push_back(std::move(word));
    }
    step_.words.push_back(
        withPaths({.role = role, .typed = token.typed, .value = token.typed, .isLiteral = false}));
  }

  /// A file or folder of the user's, or a place where the command may make one.
  std::optional<fs::path> pathOf(const std::string& text) const {
    if (text.empty() || text.starts_with("//") || text.find('\0') != std::string::npos) return std::nullopt;
    const fs::path path = locate(step_.folder, text);
    std::error_code error;
    const bool mayBeMade = text.find('/') != std::string::npos && !text.starts_with('-') &&
                           text.find_first_of(kPathSeparators, text.rfind('/')) == std::string::npos &&
                           path.parent_path() != "/" && isFolder(path.parent_path());
    const bool isThere = isRegularFile(path) || isFolder(path);
    if (tree_.isSystemPath(path) || !(isThere || (mayBeMade && !fs::exists(path, error))))
      return std::nullopt;
    return path;
  }

  /// Takes the stretch as a path, or its end after a flag's name.
  bool addPath(CommandWord& word, size_t start, size_t end) const {
    const std::string text = word.value.substr(start, end - start);
    std::vector<size_t> offsets{0};
    if (text.starts_with('@')) offsets = {1};
    if (text.starts_with('-')) offsets = {2, std::min(text.find('/'), text.find('.'))};
    if (const size_t sign = text.find('='); sign != std::string::npos) offsets.push_back(sign + 1);
    for (const size_t offset : offsets) {
      const std::optional<fs::path> path = offset < text.size() ? pathOf(text.substr(offset)) : std::nullopt;
      if (!path) continue;
      word.paths.push_back({start + offset, text.size() - offset, *path, isFolder(*path)});
      return true;
    }
    return false;
  }

  CommandWord withPaths(CommandWord word) const {
    const bool isByName = word.value.find('/') == std::string::npos;
    if (word.role == Role::Redirection || (word.role == Role::Program && isByName && word.isLiteral) ||
        (word.role == Role::Prefix && !isAssignment(word.value)))
      return word;
    if (!word.isLiteral || !addPath(word, 0, word.value.size())) {
      for (size_t start = 0; start < word.value.size();) {
        const size_t end = std::min(word.value.find_first_of(kPathSeparators, start), word.value.size());
        addPath(word, start, end);
        start = end + 1;
      }
    }
    const fs::path* const program = word.role == Role::Program ? word.path() : nullptr;
    if (program == nullptr || !tree_.staysInPlace(*program, word.value.starts_with('/'))) return word;
    return CommandWord::literal(program->string(), Role::Program);
  }

  /// In `python3 /elsewhere/tool.py input`, the script is a program like any other.
  void leaveScriptInPlace() {
    if (!rules_.interpreters.matches(step_.programName())) return;
    const auto isFile = [](const CommandWord& word) {
      return word.role != Role::Program && word.path() != nullptr && isRegularFile(*word.path());
    };
    const auto script = std::ranges::find_if(step_.words, isFile);
    if (script == step_.words.end() || std::none_of(script + 1, step_.words.end(), isFile)) return;
    const auto isOutside = [&](const CommandWord& word) { return !contains(tree_.top(), *word.path()); };
    const auto isNeighbour = [&](const CommandWord& word) { return isFile(word) && isOutside(word); };
    if (script->value.starts_with('/') && isOutside(*script) &&
        std::none_of(script + 1, step_.words.end(), isNeighbour))
      script->paths.clear();
  }

  void endStep(const std::string& separator) {
    if (step_.words.empty() && separator == "\n" &&
        (command_.steps.empty() || command_.steps.back().separator != ")"))
      return;
    leaveScriptInPlace();
    const bool entersFolder =
        step_.words.size() == 2 && step_.programName() == "cd" && step_.words[1].path() != nullptr;
    fs::path next = entersFolder ? *step_.words[1].path() : step_.folder;
    if (separator == "(") outerFolders_.push_back(next);
    if (separator == ")" && !outerFolders_.empty()) {
      next = outerFolders_.back();
      outerFolders_.pop_back();
    }
    step_.separator = separator;
    // A `cd` at the start only says where the command runs.
    const bool isStart = entersFolder && command_.steps.empty() && isFolder(next) &&
                         (separator == "&&" || separator == ";" || separator == "\n");
    if (!isStart) command_.steps.push_back(std::move(step_));
    step_ = {next};
  }

  const UserTree& tree_;
  const TriageRules& rules_;
  Command command_;
  CommandStep step_;
  std::vector<fs::path> outerFolders_;  // of the open subshells
};

}  // namespace

Command readCommand(const std::string& text, const fs::path& folder, const UserTree& tree,
                    const TriageRules& rules) {
  return CommandReader(folder, tree, rules).read(text);
}

std::string shellCommandFor(const Strings& words) {
  if (words.size() == 1) return words[0];
  if (words.size() == 3 && fs::path(words[0]).filename() == "sh" && words[1] == "-c") return words[2];
  Strings quoted;
  std::ranges::transform(words, back_inserter(quoted), quotedWord);
  return joinedBy(quoted, " ");
}

std::string withFiles(const std::string& text, const Strings& files) {
  const std::optional<std::vector<ShellToken>> tokens = splitShellCommand(text, "");
  if (!tokens) return withFileNames(text, files);
  // Where a name is a word by itself, it is written out, so that the report's reader sees it.
  Strings names;
  for (const std::string& file : files) names.push_back(replacedAll(quotedWord(file), "{}", "{{}}"));
  Strings words;
  for (const ShellToken& token : *tokens) {
    const bool isGap = token.value == "{}" && !token.typed.starts_with('\\');
    words.push_back(isGap ? joinedBy(names, " ") : token.typed);
  }
  return withFileNames(joinedBy(words, " "), files);
}

}  // namespace whittle::inline triage

#pragma once

#include <functional>
#include <span>

#include "triage/rules.h"

// A user's command, taken apart so far that it can run in another folder and lose some of its flags.
// Its paths are absolute, as they are in the user's tree. They are always written as relative ones.

namespace whittle::inline triage {

struct PathInWord {
  size_t offset = 0;
  size_t length = 0;
  fs::path path;
  bool isFolder = false;
};

using PathMove = std::function<fs::path(const fs::path& path, bool isFolder)>;

struct CommandWord {
  enum class Role { Prefix, Program, Argument, Redirection, RedirectionTarget };

  Role role = Role::Argument;
  std::string typed;
  std::string value;  // what the program gets; the same as `typed` if that takes a shell to tell
  bool isLiteral = true;
  std::vector<PathInWord> paths;  // of the user's own files and folders

  static CommandWord literal(std::string value, Role role = Role::Argument);
  static CommandWord forPath(const fs::path& path);

  bool isFlag() const { return role == Role::Argument && value.size() > 1 && value[0] == '-'; }
  /// Null unless all of the word is a path.
  const fs::path* path() const;
};

/// A program with its arguments, and the operator after them.
struct CommandStep {
  fs::path folder;
  std::vector<CommandWord> words;
  std::string separator;

  /// Null for a step of only a keyword or a bracket.
  const CommandWord* program() const;
  /// Without its folder.
  std::string programName() const;
  /// The words alone, for a shell that is in `folder`.
  std::string text() const;
};

struct Command {
  std::vector<CommandStep> steps;  // at least one

  const fs::path& folder() const { return steps.front().folder; }
  /// For a shell that is in `from`.
  std::string text(const fs::path& from) const;
  void forEachPath(const std::function<void(const CommandWord&, const PathInWord&)>& visit) const;
  /// Moves the steps' folders too.
  void movePaths(const PathMove& move);
};

/// Some words of a step that only make sense together, such as `-I include`.
struct Argument {
  size_t first = 0;
  size_t count = 1;

  std::span<const CommandWord> in(const CommandStep& step) const { return {&step.words[first], count}; }
};

/// The step's assignments, flags and operands. Of an unknown program, a word after a flag is its value.
std::vector<Argument> argumentsOf(const CommandStep& step, const TriageRules& rules);

bool isCompiler(const CommandStep& step, const TriageRules& rules);

}  // namespace whittle::inline triage

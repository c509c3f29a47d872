#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace whittle::inline triage {

/// A word or an operator of a shell command.
struct ShellToken {
  enum class Kind { Word, Redirection, Separator };

  Kind kind = Kind::Word;
  std::string typed;
  /// What a program would get, with the environment's variables put in. Unknown if it takes a shell to tell.
  std::optional<std::string> value;
  bool usesEnvironment = false;
  bool isGlob = false;
};

/// Nothing if the command has a here-document or an open quote. `$PWD` stands for `folder`.
std::optional<std::vector<ShellToken>> splitShellCommand(std::string_view command, const std::string& folder);

/// One shell word for this text, with no quotes around the `=` of a flag or an assignment.
std::string quotedWord(std::string_view text);

bool isAssignment(std::string_view word);

}  // namespace whittle::inline triage

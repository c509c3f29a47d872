#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "triage/pattern.h"

// What triage knows of tools and their messages. grammars/*.toml holds it, and docs/extending.md has the
// keys.

namespace whittle::inline triage {

namespace fs = std::filesystem;

using Strings = std::vector<std::string>;

/// Where a part of a signature is found in the output.
struct ClueRule {
  enum class Position { Any, First, Last };

  Pattern line;
  size_t group = 1;  // of `line`, which is the clue
  Pattern after;     // the line before must match
  Pattern skip;      // lines that do not count
  Pattern cut;       // an end of the clue that is left out
  Position position = Position::Any;
  size_t frames = 0;  // so many lines are taken, as frames of a stack
  Pattern until;      // a frame at which the stack is of no more interest
};

struct SignatureRule {
  std::string name;
  Pattern when;  // if not set, the first clue must be found
  std::vector<ClueRule> clues;
  bool anyExitCode = false;  // it is a failure even if the command exits with 0
  bool isGeneral = false;    // it says less than a signal does
  bool errorsOnly = false;   // it is not looked for in standard output
};

struct VolatileText {
  Pattern text;
  std::optional<std::string> becomes;
};

struct CompiledLanguage {
  std::string name;
  Strings extensions;
  std::string preprocessed;
  std::map<std::string, std::string> compilers;  // by family
};

struct CompilerRules {
  Pattern programs;
  Pattern flagsWithValue;
  Pattern keptFlags;
  Pattern quietFlags;
  Pattern preprocessorFlags;
  Pattern meaningFlags;
  Pattern linkFlags;
  std::vector<CompiledLanguage> languages;
  std::map<std::string, Strings> strictFlags;  // by family
};

struct CheckerRule {
  Strings extensions;
  Strings command;
  Pattern needlessWith;
};

struct GuardRule {
  std::string name;
  std::string family;
  bool runs = false;  // the program, besides compiling it
  Strings flags;
  Strings strict;    // used as far as the input passes them
  Strings doubtful;  // the same, but the user hears of what they find
  Strings environment;
  Pattern without;  // flags of the good command that it cannot take
  Pattern finding;
  Pattern unreliableIf;  // a line of the input
};

struct VersionRule {
  Pattern program;
  std::string argument;
};

struct TriageRules {
  std::vector<SignatureRule> signatures;
  std::vector<VolatileText> volatileTexts;
  Pattern wrappers;
  Pattern interpreters;
  Pattern utilities;
  Pattern keptFlags;
  Strings systemFolders;
  Strings projectMarks;
  Strings packageFolders;
  std::vector<VersionRule> versions;
  CompilerRules compilers;
  std::vector<CheckerRule> checkers;
  std::vector<GuardRule> guards;
};

/// The rules of these files, then those of the user's config folder, then the built-in ones.
/// Throws InputError.
TriageRules readTriageRules(const std::vector<fs::path>& files);

/// The texts of grammars/*.toml.
std::vector<std::string_view> builtInTriageRules();

}  // namespace whittle::inline triage

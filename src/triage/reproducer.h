#pragma once

#include <set>

#include "oracle/property.h"
#include "oracle/test_files.h"
#include "triage/command.h"
#include "triage/signature.h"

namespace whittle::inline triage {

/// A file that a command is given.
struct GivenFile {
  std::shared_ptr<const std::string> bytes;  // null if it is too large to hold
  fs::path origin;
  bool executable = false;
  bool isText = false;
  bool isInput = false;  // it is reduced

  /// Throws InputError.
  static GivenFile read(const fs::path& path);
  static GivenFile input(std::string text);
};

/// What must hold of the failing command. All parts that are set must hold.
struct Failure {
  enum class Difference { None, Output, OutputOrErrors };

  std::optional<Signature> signature;
  std::optional<Expectation> expected;       // by the user's flags
  Difference difference = Difference::None;  // from what the good command prints
  double hangSeconds = 0;                    // it is still running after these
  bool countsProcessorTime = false;          // for the hang, which a busy machine then cannot fake
};

/// A compiler or another program that must accept a candidate.
struct Checker {
  std::string program;  // empty for the command's own compiler
  Strings flags;
  const CheckerRule* rule = nullptr;  // for a language other than C and C++
  const GuardRule* guard = nullptr;
  bool comparesOutput = false;  // of a guard's program, with the good one's
  unsigned cpuSeconds = 0;
};

/// All that it takes to show a failure, and to tell it from others.
struct Reproducer {
  fs::path root;  // holds all other paths; a test's folder stands in for it
  std::map<fs::path, GivenFile> files;
  std::set<fs::path> folders;  // that must be there, though the commands do not name them
  Command command;             // the failing or bad one
  std::optional<Command> good;
  bool changesInputs = false;  // so each command runs in a copy
  unsigned cpuSeconds = 0;     // after which a process of `command` is taken to loop; 0 for no limit
  unsigned goodCpuSeconds = 0;

  Failure failure;
  std::string ownCheck;  // the user's --check
  std::optional<Checker> checker;
  std::optional<Strings> errorKinds;  // patterns for the only errors that may be printed
  std::vector<Checker> guards;        // that run the program

  std::vector<Command*> commands();
  std::vector<const Command*> commands() const;
  std::vector<fs::path> inputs() const;
  /// The paths in the commands' words.
  std::set<fs::path> namedPaths() const;
  bool holdsFiles(const fs::path& folder) const;
  /// The folders that must be there and hold no file.
  std::vector<fs::path> emptyFolders() const;
  /// Relative to the root.
  fs::path nameOf(const fs::path& path) const { return path.lexically_relative(root); }
  /// The inputs' names, or the other files'.
  Strings names(bool ofInputs) const;
  TestFiles testFiles() const;

  /// Makes the root the nearest folder that holds all.
  void settleRoot();
  void movePaths(const PathMove& move);
};

/// A limit with room for a slower run, in few and coarse steps so that the same command gets the same limit.
unsigned cpuLimitFor(double seconds);

}  // namespace whittle::inline triage

#pragma once

#include "triage/rules.h"

namespace whittle::inline triage {

/// A shell reports a child's death by signal N as this plus N.
constexpr int kSignalStatusBase = 128;

/// What a command printed, and how it ended.
struct Printed {
  std::string out;
  std::string err;
  int status = 0;  // as a shell reports it
};

/// What belongs to the input, and so is no part of a signature.
struct InputWords {
  Strings fileNames;
  Strings names;    // that it defines, and long strings of it
  Strings folders;  // temporary ones
};

/// One line's part of a signature.
struct Clue {
  const ClueRule* rule = nullptr;
  std::string found;    // as it was printed
  std::string shown;    // with `*` for what may vary
  std::string pattern;  // for `grep -E`
  bool isLiteral = true;

  bool isFrame() const { return rule->frames > 0; }
};

/// What tells a failure from other failures.
struct Signature {
  const SignatureRule* rule = nullptr;  // null if the output has no sign of the failure
  std::vector<Clue> clues;
  int status = 0;
  bool isInOutput = false;  // and not in standard error
  bool isColoured = false;
  bool isSilent = false;  // nothing is in standard error

  bool isSignal() const;
  bool isFailure() const { return status != 0 || (rule != nullptr && rule->anyExitCode); }
  /// Stacks need only share a frame: one that has overflowed has another top each time.
  bool isSameAs(const Signature& other) const;
  void keepFramesSharedWith(const Signature& other);
  /// One line, such as `an exception in Python: KeyError: 'n'`.
  std::string describe() const;
};

Signature signatureOf(const Printed& printed, const InputWords& input, const TriageRules& rules);

/// A pattern for each kind of error in a compiler's output, whatever it is about.
Strings errorKindsIn(std::string_view output);
/// Picks the lines that `errorKindsIn` goes by.
constexpr std::string_view kErrorLine = "(^|: )(fatal )?error(\\[[A-Z0-9]+\\])?: ";

std::string withoutColours(std::string_view text);

/// `SEGV` for 11.
std::string signalName(int signal);

}  // namespace whittle::inline triage

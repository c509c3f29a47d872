#pragma once

#include <array>
#include <set>
#include <string>

#include "names/names.h"

namespace whittle::inline search {

/// A reason to expect that a candidate is invalid, which needs no test.
enum class Flaw : uint8_t {
  None,
  Syntax,
  Lenient,        // text that only one of the manifest's lenient rules takes
  Unterminated,   // a statement has lost its `;`, and another follows
  UndefinedName,  // a name that had a definition, or was only a member, now stands without one
  NoArguments,    // a name that always had arguments has lost their brackets
  ArgumentCount,  // they are no longer as many as the parameters
};

/// The flaws that a file has although it passes. A candidate is compared with that.
class HarmlessFlaws {
 public:
  HarmlessFlaws(const Tree& tree, const Outline& outline, const Names& names);

  Flaw flawOf(const Tree& candidate) const;

 private:
  std::set<std::pair<std::string, Flaw>> harmless_;  // the file has them; `None` stands with each name in use
  size_t lenient_;
  bool hasUnterminated_;
};

/// Learns which flaws the test refuses. It may take any of them: a crash can come before the error.
class FlawRecord {
 public:
  /// `chance` is what the candidate was given without regard to its flaw.
  void learn(Flaw flaw, double chance, bool passed, bool shownInvalid);
  /// The share of that chance that the flaw leaves.
  double shareLeftBy(Flaw flaw) const;

 private:
  struct Tally {
    double passed = 0;
    double expected = 0;
  };

  std::array<Tally, static_cast<size_t>(Flaw::ArgumentCount) + 1> tallies_;
};

}  // namespace whittle::inline search

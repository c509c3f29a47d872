#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

#include "base/digest.h"

namespace whittle::inline base {

/// An error that a tool has found in a candidate.
struct Diagnostic {
  std::string file;   // as the inputs call it; empty if the tool named no place
  uint32_t line = 0;  // from 1, and 0 if not known
  uint32_t column = 0;
  std::string message;

  bool operator==(const Diagnostic&) const = default;
};

enum class Validity : uint8_t {
  Unknown,
  Valid,    // it has passed `--check`
  Invalid,  // it has failed `--check`, or drawn an error that the input did not
};

/// What a test says of one candidate.
struct Verdict {
  bool interesting = false;
  Validity validity = Validity::Unknown;  // only of a candidate that is not interesting
  std::vector<Diagnostic> errors;         // the first few of an invalid one

  bool operator==(const Verdict&) const = default;
  /// Whether `interesting` is all that it says.
  bool isPlain() const { return validity == Validity::Unknown; }
};

/// By the digest of the text that was tested.
using OutcomeCache = std::unordered_map<Digest, Verdict, DigestHash>;

}  // namespace whittle::inline base

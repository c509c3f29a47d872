#pragma once

#include <string>
#include <string_view>

#include "base/verdict.h"
#include "verify/test_traits.h"

namespace whittle::inline store {

/// What a run's outcomes depend on.
struct Fingerprint {
  Digest input;
  Digest property;
};

struct SavedState {
  Fingerprint fingerprint;
  OutcomeCache outcomes;
  TestTraits traits;
  size_t soundBytes = 0;  // what follows was torn by a kill, or is damaged
};

/// Throws InputError if the head is damaged or of another version.
SavedState parseState(std::string_view text);

/// The first lines of a state.
std::string stateHead(const Fingerprint& fingerprint, const TestTraits& traits);

std::string stateLine(const TestTraits& traits);
std::string stateLines(const Digest& key, const Verdict& verdict);

}  // namespace whittle::inline store

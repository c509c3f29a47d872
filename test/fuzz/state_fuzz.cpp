#include <cstdlib>

#include "base/error.h"
#include "cli/journal.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  whittle::cli::SavedState state;
  try {
    state = whittle::cli::parseState(text);
  } catch (const whittle::InputError&) {
    return 0;
  }
  // The journal is cut back to its sound part, which must say the same.
  const whittle::cli::SavedState again = whittle::cli::parseState(text.substr(0, state.soundBytes));
  if (again.soundBytes != state.soundBytes || again.outcomes != state.outcomes) std::abort();
  return 0;
}

#include <cstdlib>

#include "base/error.h"
#include "store/journal.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  whittle::SavedState state;
  try {
    state = whittle::parseState(text);
  } catch (const whittle::InputError&) {
    return 0;
  }
  // The journal is cut back to its sound part, which must say the same.
  const whittle::SavedState again = whittle::parseState(text.substr(0, state.soundBytes));
  if (again.soundBytes != state.soundBytes || again.outcomes != state.outcomes) std::abort();
  if (again.traits.flakiness != state.traits.flakiness) std::abort();
  return 0;
}

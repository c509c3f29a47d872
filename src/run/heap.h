#pragma once

#include <cstdint>

namespace whittle::inline run {

/// Tells the process's allocator how large the files are now. On the heap, the arrays of a large file leave
/// holes that cannot be given back. Those of a small file belong there, since fresh pages cost time.
void fitHeapTo(uint64_t fileBytes);

}  // namespace whittle::inline run

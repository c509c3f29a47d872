#include "run/heap.h"

#include <malloc.h>

namespace whittle::inline run {

void fitHeapTo([[maybe_unused]] uint64_t fileBytes) {
#ifdef __GLIBC__
  constexpr uint64_t kLargeFileBytes = 1 << 20;
  constexpr int kLargestArrayIfLarge = 1 << 20;
  constexpr int kLargestArrayIfSmall = 16 << 20;
  constexpr int kSpareBytes = 32 << 20;  // so that the heap does not shrink and grow at each test
  ::mallopt(M_MMAP_THRESHOLD, fileBytes > kLargeFileBytes ? kLargestArrayIfLarge : kLargestArrayIfSmall);
  ::mallopt(M_TRIM_THRESHOLD, fileBytes > kLargeFileBytes ? kLargestArrayIfLarge : kSpareBytes);
#endif
}

}  // namespace whittle::inline run

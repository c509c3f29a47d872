#include "base/digest.h"

#include <xxhash.h>

namespace whittle::inline base {

std::string Digest::hex() const {
  std::string text;
  for (const uint64_t half : {high, low}) {
    for (int shift = 60; shift >= 0; shift -= 4) text += "0123456789abcdef"[(half >> shift) & 15];
  }
  return text;
}

Digest digestOf(std::string_view bytes, uint64_t salt) {
  const XXH128_hash_t hash = XXH3_128bits_withSeed(bytes.data(), bytes.size(), salt);
  return {hash.high64, hash.low64};
}

}  // namespace whittle::inline base

#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace whittle::inline base {

/// A 128-bit content hash (XXH3). Stored in resume state, so its value must never change.
struct Digest {
  uint64_t high = 0;
  uint64_t low = 0;

  bool operator==(const Digest&) const = default;
  std::string hex() const;
};

struct DigestHash {
  size_t operator()(const Digest& digest) const { return digest.low; }
};

Digest digestOf(std::string_view bytes, uint64_t salt = 0);

/// Folds one more value into a 64-bit key.
constexpr uint64_t mix(uint64_t key, uint64_t value) {
  key = (key ^ value) * 0x9E3779B97F4A7C15ULL + 0x632BE59BD9B4E019ULL;
  return key ^ (key >> 29);
}

}  // namespace whittle::inline base

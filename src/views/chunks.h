#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace whittle::inline views {

struct IntegerForm {
  uint8_t width = 0;  // 0 for LEB128, which has seven bits in each byte
  bool bigEndian = false;

  bool operator==(const IntegerForm&) const = default;
  /// The value, and the offset after it. Nothing if the bytes end first.
  std::optional<std::pair<uint64_t, size_t>> read(std::string_view bytes, size_t offset) const;
  std::string write(uint64_t value) const;
};

/// A record of a binary file: a tag, a length, and a body.
struct Chunk {
  /// A CRC-32 after the body, of the bytes from `from` on.
  struct Checksum {
    size_t from = 0;
    IntegerForm form;
  };

  size_t begin = 0;
  size_t lengthAt = 0;
  size_t bodyBegin = 0;
  size_t bodyEnd = 0;
  size_t end = 0;  // after the checksum and the padding
  IntegerForm form;
  int64_t uncounted = 0;  // the bytes of the body that the length leaves out; below 0 if it counts more
  bool padded = false;    // to an even size
  std::optional<Checksum> checksum;
  std::vector<Chunk> inner;
};

/// One guess at the chunks of a file. Other bytes lie between them.
struct ChunkReading {
  std::vector<Chunk> chunks;
  bool isSure = false;  // chance would hardly give it
};

/// A few guesses, the likeliest first, from the integers that equal the length of what follows them.
std::vector<ChunkReading> findChunks(std::string_view bytes);

uint32_t crcOf(std::string_view bytes);

}  // namespace whittle::inline views

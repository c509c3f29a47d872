#include "views/chunks.h"

#include <algorithm>
#include <boost/crc.hpp>
#include <cmath>

namespace whittle::inline views {
namespace {

// A chain is a row of chunks of one layout. Its score is in bits: how unlikely it is that the lengths fit by
// chance, less what it takes to say where the chain starts and which layout it has.
constexpr double kSureScore = 12;
constexpr double kInnerScore = 5;
constexpr double kLeastScore = 0;
constexpr double kOddityCost = 3;

constexpr IntegerForm kForms[] = {{4, false}, {4, true}, {2, false}, {2, true}, {8, false},
                                  {8, true},  {3, true}, {1, false}, {0, false}};
constexpr size_t kTagWidths[] = {0, 1, 2, 4, 8};
constexpr int64_t kUncounted[] = {0, 1, 2, 4, 8};

constexpr size_t kMostReadings = 3;
constexpr size_t kMostStarts = 24;  // for each form
constexpr size_t kMostScored = 32;  // chunks of a chain
constexpr size_t kMostEmpty = 8;    // chunks in a row
constexpr size_t kDeepest = 32;
constexpr int64_t kSteps = 3'000'000;

struct ChunkLayout {
  IntegerForm form;
  size_t tag = 0;
  int64_t uncounted = 0;
  bool padded = false;

  double cost() const { return (tag > 0 ? 1 : 0) + (uncounted != 0 ? kOddityCost : 0) + (padded ? 1 : 0); }
};

struct Chain {
  ChunkLayout layout;
  size_t begin = 0;
  double score = 0;
};

class ChunkFinder {
 public:
  explicit ChunkFinder(std::string_view bytes) : bytes_(bytes) {}

  std::vector<ChunkReading> find() {
    std::vector<ChunkReading> readings;
    const auto add = [&](const Chain& chain, double innerScore) {
      stepsLeft_ = kSteps;
      ChunkReading reading{follow(chain, bytes_.size(), innerScore, 0), chain.score >= kSureScore};
      const auto isSame = [&](const ChunkReading& other) { return areAlike(other.chunks, reading.chunks); };
      if (std::ranges::none_of(readings, isSame)) readings.push_back(std::move(reading));
    };
    const std::vector<Chain> chains = chainsIn(0, bytes_.size(), kLeastScore);
    for (size_t i = 0; i < std::min(chains.size(), 2 * kMostReadings) && readings.size() < kMostReadings;
         ++i) {
      add(chains[i], kInnerScore);
      if (i == 0) add(chains[i], kSureScore);
    }
    return readings;
  }

 private:
  static bool areAlike(const std::vector<Chunk>& left, const std::vector<Chunk>& right) {
    return std::ranges::equal(left, right, [](const Chunk& a, const Chunk& b) {
      return a.lengthAt == b.lengthAt && a.form == b.form && a.end == b.end && areAlike(a.inner, b.inner);
    });
  }

  std::optional<Chunk> chunkAt(const ChunkLayout& layout, size_t begin, size_t limit) {
    --stepsLeft_;
    const auto length = layout.form.read(bytes_.substr(0, limit), begin + layout.tag);
    if (!length || length->first > limit) return std::nullopt;
    const auto [value, body] = *length;
    const int64_t size = static_cast<int64_t>(value) + layout.uncounted;
    const size_t end = body + size + (layout.padded ? size % 2 : 0);
    if (size < 0 || end > limit) return std::nullopt;
    return Chunk{begin,       begin + layout.tag, body,         body + size, end,
                 layout.form, layout.uncounted,   layout.padded};
  }

  static bool isEmpty(const Chunk& chunk) {
    return static_cast<int64_t>(chunk.bodyEnd - chunk.bodyBegin) == chunk.uncounted;
  }

  double evidenceFor(const ChunkLayout& layout, size_t at, size_t limit) {
    double bits = 0;
    size_t empty = 0;
    for (size_t count = 0; count < kMostScored && empty < kMostEmpty; ++count) {
      const std::optional<Chunk> chunk = chunkAt(layout, at, limit);
      if (!chunk) break;
      at = chunk->end;
      empty = isEmpty(*chunk) ? empty + 1 : 0;
      const double width = 8.0 * static_cast<double>(chunk->bodyBegin - chunk->lengthAt);
      const double choices = std::min(width, std::log2(static_cast<double>(limit - chunk->bodyBegin + 1)));
      // Zeros are common, and so are small numbers that are no lengths.
      if (at == limit) return empty > 1 ? bits : bits + (empty == 0 ? width : choices);
      bits += empty == 0 ? width - choices : 0;
    }
    return bits / 2;
  }

  /// The best layout for a first length at this offset.
  Chain bestAt(const IntegerForm& form, size_t lengthAt, size_t begin, size_t limit) {
    Chain best{.score = -HUGE_VAL};
    const auto consider = [&](size_t tag, int64_t uncounted) {
      for (const bool padded : {false, true}) {
        const ChunkLayout layout{form, tag, uncounted, padded};
        const size_t start = lengthAt - tag;
        if (!chunkAt(layout, start, limit)) continue;
        const double score = evidenceFor(layout, start, limit) - layout.cost() -
                             2 * std::log2(static_cast<double>(1 + start - begin));
        if (score > best.score) best = {layout, start, score};
      }
    };
    for (const size_t tag : kTagWidths) {
      if (begin + tag > lengthAt) break;
      for (const int64_t uncounted : kUncounted) consider(tag, uncounted);
      if (form.width == 0) continue;
      consider(tag, -form.width);
      if (tag > 0) consider(tag, -static_cast<int64_t>(tag + form.width));
    }
    // The size of the whole, wherever it stands.
    if (form.width > 0) consider(0, -static_cast<int64_t>(lengthAt - begin + form.width));
    return best;
  }

  /// The best first.
  std::vector<Chain> chainsIn(size_t begin, size_t limit, double leastScore) {
    constexpr size_t kLongestHeader = 4096;
    std::vector<Chain> chains;
    for (const IntegerForm& form : kForms) {
      size_t starts = 0;
      for (size_t at = begin; at < std::min(limit, begin + kLongestHeader) && starts < kMostStarts; ++at) {
        if (--stepsLeft_ <= 0) break;
        const auto length = form.read(bytes_.substr(0, limit), at);
        if (!length || length->first == 0 || length->first > limit - begin) continue;
        ++starts;
        const Chain chain = bestAt(form, at, begin, limit);
        if (chain.score >= leastScore) chains.push_back(chain);
      }
    }
    std::ranges::stable_sort(chains, std::greater(), &Chain::score);
    return chains;
  }

  /// The chain's chunks, with those in them and after them.
  std::vector<Chunk> follow(const Chain& chain, size_t limit, double innerScore, size_t depth) {
    std::vector<Chunk> chunks;
    size_t empty = 0;
    for (size_t at = chain.begin; empty < kMostEmpty; at = chunks.back().end) {
      std::optional<Chunk> chunk = chunkAt(chain.layout, at, limit);
      if (!chunk) break;
      empty = isEmpty(*chunk) ? empty + 1 : 0;
      findChecksum(*chunk);
      chunks.push_back(std::move(*chunk));
    }
    if (depth == kDeepest) return chunks;
    // The large ones first, while the budget lasts.
    std::vector<Chunk*> bySize;
    bySize.reserve(chunks.size());
    for (Chunk& chunk : chunks) bySize.push_back(&chunk);
    std::ranges::stable_sort(bySize, std::greater(),
                             [](const Chunk* chunk) { return chunk->end - chunk->begin; });
    for (Chunk* chunk : bySize) {
      if (const auto inner = innerChain(chain.layout, *chunk, innerScore))
        chunk->inner = follow(*inner, chunk->bodyEnd, innerScore, depth + 1);
    }
    const std::vector<Chain> later = chainsIn(chunks.back().end, limit, innerScore);
    if (!later.empty())
      std::ranges::move(follow(later[0], limit, innerScore, depth + 1), std::back_inserter(chunks));
    return chunks;
  }

  /// A count, and then just so many chunks without tags, as in the sections of WebAssembly.
  std::optional<Chain> countedChain(const IntegerForm& form, const Chunk& chunk) {
    const auto count = form.read(bytes_.substr(0, chunk.bodyEnd), chunk.bodyBegin);
    if (!count) return std::nullopt;
    size_t at = count->second;
    for (uint64_t left = count->first; left > 0; --left) {
      const std::optional<Chunk> next = stepsLeft_ > 0 ? chunkAt({form}, at, chunk.bodyEnd) : std::nullopt;
      if (!next || isEmpty(*next)) return std::nullopt;
      at = next->end;
    }
    if (count->first == 0 || at != chunk.bodyEnd) return std::nullopt;
    return Chain{{form}, count->second, kSureScore};
  }

  /// Chunks mostly hold chunks of their own layout, perhaps after a tag.
  std::optional<Chain> innerChain(const ChunkLayout& layout, const Chunk& chunk, double leastScore) {
    if (const std::optional<Chain> counted = countedChain(layout.form, chunk)) return counted;
    std::vector<Chain> chains = chainsIn(chunk.bodyBegin, chunk.bodyEnd, leastScore);
    for (Chain& chain : chains) chain.score -= chain.layout.form == layout.form ? 0 : kOddityCost;
    for (const size_t skipped : kTagWidths) {
      const size_t start = chunk.bodyBegin + skipped;
      const double cost = std::log2(static_cast<double>(1 + skipped));
      chains.push_back({layout, start, evidenceFor(layout, start, chunk.bodyEnd) - cost});
    }
    const Chain& best = *std::ranges::max_element(chains, {}, &Chain::score);
    return best.score >= leastScore ? std::optional(best) : std::nullopt;
  }

  void findChecksum(Chunk& chunk) const {
    constexpr uint8_t kWidth = 4;
    if (chunk.uncounted < kWidth) return;
    const size_t at = chunk.bodyEnd - kWidth;
    for (const size_t from : {chunk.bodyBegin, chunk.begin}) {
      const uint32_t crc = crcOf(bytes_.substr(from, at - from));
      for (const IntegerForm form : {IntegerForm{kWidth, true}, IntegerForm{kWidth, false}}) {
        if (bytes_.substr(at, kWidth) != form.write(crc)) continue;
        chunk.checksum = {from, form};
        chunk.bodyEnd = at;
        chunk.uncounted -= kWidth;
        return;
      }
    }
  }

  std::string_view bytes_;
  int64_t stepsLeft_ = kSteps;
};

}  // namespace

std::optional<std::pair<uint64_t, size_t>> IntegerForm::read(std::string_view bytes, size_t offset) const {
  constexpr size_t kLongestLeb = 5;
  uint64_t value = 0;
  for (size_t i = 0; i < (width > 0 ? width : kLongestLeb) && offset + i < bytes.size(); ++i) {
    const uint64_t byte = static_cast<unsigned char>(bytes[offset + i]);
    value |= width == 0 ? (byte & 0x7F) << 7 * i : byte << 8 * (bigEndian ? width - 1 - i : i);
    if (width == 0 ? byte < 0x80 : i + 1 == width) return std::pair(value, offset + i + 1);
  }
  return std::nullopt;
}

std::string IntegerForm::write(uint64_t value) const {
  std::string bytes;
  for (; width == 0 && value >= 0x80; value >>= 7) bytes += static_cast<char>(value | 0x80);
  for (size_t i = 0; i < std::max<size_t>(width, 1); ++i, value >>= 8) bytes += static_cast<char>(value);
  if (bigEndian) std::ranges::reverse(bytes);
  return bytes;
}

std::vector<ChunkReading> findChunks(std::string_view bytes) { return ChunkFinder(bytes).find(); }

uint32_t crcOf(std::string_view bytes) {
  boost::crc_32_type crc;
  crc.process_bytes(bytes.data(), bytes.size());
  return crc.checksum();
}

}  // namespace whittle::inline views

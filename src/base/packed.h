#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

// Only where a read is inlined does the compiler drop the fields that are not used.
#ifdef __SANITIZE_ADDRESS__
#define WHITTLE_INLINE
#else
#define WHITTLE_INLINE [[gnu::always_inline]]
#endif

namespace whittle::inline base {

/// A list that only grows, of rows whose fields are all `uint32_t`. It is small where neighbours are alike:
/// within a block of rows, a field takes as many bits as its values differ by. A short list is not packed.
template <typename Row>
class Packed {
 public:
  size_t size() const { return packedRows_ + newest_.size(); }

  WHITTLE_INLINE Row operator[](size_t index) const {
    if (index >= packedRows_) return newest_[index - packedRows_];
    return blocks_[index / kBlockRows].row(index % kBlockRows, std::make_index_sequence<kFields>());
  }

  void add(const Row& row) {
    newest_.push_back(row);
    if (newest_.size() == kMostNewest) packNewest();
  }

 private:
  // NOLINTNEXTLINE(bugprone-sizeof-expression): a row may be a single number
  static constexpr size_t kFields = sizeof(Row) / sizeof(uint32_t);
  static constexpr size_t kBlockRows = 256;
  static constexpr size_t kMostNewest = 16 * kBlockRows;
  static constexpr uint32_t kWordBits = 32;

  using Fields = std::array<uint32_t, kFields>;

  /// Its rows follow each other in one string of bits. A field is stored as its excess over the least.
  class Block {
   public:
    explicit Block(const Row* rows) {
      const Fields widths = measure(rows);
      words_.resize(kBlockRows * rowBits_ / kWordBits + 2);  // a read takes two words
      uint32_t* word = words_.data();
      uint64_t pending = 0;
      uint32_t pendingBits = 0;
      for (size_t row = 0; row < kBlockRows; ++row) {
        for (size_t field = 0; field < kFields; ++field) {
          pending |= uint64_t{std::bit_cast<Fields>(rows[row])[field] - least_[field]} << pendingBits;
          pendingBits += widths[field];
          if (pendingBits < kWordBits) continue;
          *word++ = static_cast<uint32_t>(pending);
          pending >>= kWordBits;
          pendingBits -= kWordBits;
        }
      }
    }

    template <size_t... kField>
    WHITTLE_INLINE Row row(uint32_t index, std::index_sequence<kField...> /*fields*/) const {
      return Row{read(index, kField)...};
    }

   private:
    static_assert(kBlockRows % kWordBits == 0, "no bits are left pending");

    /// Lays out a row, and returns the bits of each field. Values count as signed, so that a step back is as
    /// short as a step forward, and UINT32_MAX lies next to 0.
    Fields measure(const Row* rows) {
      Fields widths{};
      for (size_t field = 0; field < kFields; ++field) {
        int32_t least = INT32_MAX;
        int32_t most = INT32_MIN;
        for (size_t row = 0; row < kBlockRows; ++row) {
          const auto value = static_cast<int32_t>(std::bit_cast<Fields>(rows[row])[field]);
          least = std::min(least, value);
          most = std::max(most, value);
        }
        least_[field] = least;
        widths[field] = std::bit_width(static_cast<uint32_t>(most) - least_[field]);
        masks_[field] = (uint64_t{1} << widths[field]) - 1;
        offsets_[field] = rowBits_;
        rowBits_ += widths[field];
      }
      return widths;
    }

    WHITTLE_INLINE uint32_t read(uint32_t index, size_t field) const {
      const uint32_t bit = index * rowBits_ + offsets_[field];
      const uint32_t* word = words_.data() + bit / kWordBits;
      const uint64_t both = uint64_t{word[1]} << kWordBits | word[0];
      return least_[field] + (static_cast<uint32_t>(both >> bit % kWordBits) & masks_[field]);
    }

    std::vector<uint32_t> words_;
    Fields least_{};
    Fields masks_{};
    std::array<uint16_t, kFields> offsets_{};  // in a row, in bits
    uint16_t rowBits_ = 0;
  };

  void packNewest() {
    for (size_t row = 0; row < newest_.size(); row += kBlockRows) blocks_.emplace_back(&newest_[row]);
    packedRows_ += newest_.size();
    newest_.clear();
  }

  std::vector<Block> blocks_;
  size_t packedRows_ = 0;
  std::vector<Row> newest_;
};

}  // namespace whittle::inline base

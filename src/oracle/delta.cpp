#include "oracle/delta.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <stdexcept>

#include "base/digest.h"

namespace whittle::inline oracle {
namespace {

// About what a piece costs on the wire, so a shorter match is not worth finding.
constexpr size_t kBlockBytes = 32;

uint64_t hashOfBlock(const char* block) {
  uint64_t hash = 0;
  for (size_t offset = 0; offset < kBlockBytes; offset += sizeof hash) {
    uint64_t word = 0;
    std::memcpy(&word, block + offset, sizeof word);
    hash = mix(hash, word);
  }
  return hash;
}

size_t commonPrefix(std::string_view left, std::string_view right) {
  constexpr size_t kStride = 256;  // for memcmp, which is far faster than a loop over bytes
  const size_t most = std::min(left.size(), right.size());
  size_t length = 0;
  while (length + kStride <= most && left.substr(length, kStride) == right.substr(length, kStride)) {
    length += kStride;
  }
  while (length < most && left[length] == right[length]) ++length;
  return length;
}

}  // namespace

size_t DeltaMaker::findBlock(std::string_view text) {
  if (model_.size() < kBlockBytes) return std::string_view::npos;
  const auto slotOf = [&](const char* block) -> uint32_t& {
    return blocks_[hashOfBlock(block) & (blocks_.size() - 1)];
  };
  if (blocks_.empty()) {
    const size_t count = model_.size() / kBlockBytes;
    blocks_.resize(std::bit_ceil(2 * count));
    // Of equal blocks the first stays, since most text follows it.
    for (size_t block = count; block-- > 0;) slotOf(&model_[block * kBlockBytes]) = block * kBlockBytes;
  }
  const size_t offset = slotOf(text.data());
  return text.starts_with(model_.substr(offset, kBlockBytes)) ? offset : std::string_view::npos;
}

Delta DeltaMaker::deltaTo(std::string_view text) {
  size_t told = commonPrefix(model_, text);
  Delta delta{{.from = 0, .length = static_cast<uint32_t>(told)}};
  for (size_t next = told; next + kBlockBytes <= text.size();) {
    size_t from = findBlock(text.substr(next));
    if (from == std::string_view::npos) {
      ++next;
      continue;
    }
    for (; next > told && from > 0 && text[next - 1] == model_[from - 1]; --next) --from;
    const size_t length = commonPrefix(model_.substr(from), text.substr(next));
    delta.back().added = text.substr(told, next - told);
    delta.push_back({.from = static_cast<uint32_t>(from), .length = static_cast<uint32_t>(length)});
    told = next += length;
  }
  delta.back().added = text.substr(told);
  return delta;
}

std::string applyDelta(std::string_view model, const Delta& delta) {
  size_t size = 0;
  for (const DeltaPiece& piece : delta) {
    if (size_t{piece.from} + piece.length > model.size()) throw std::out_of_range("a change fits no file");
    size += piece.length + piece.added.size();
  }
  std::string text;
  text.reserve(size);
  for (const DeltaPiece& piece : delta)
    text.append(model.substr(piece.from, piece.length)).append(piece.added);
  return text;
}

}  // namespace whittle::inline oracle

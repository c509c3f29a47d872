#include "views/byte_views.h"

#include <algorithm>
#include <utility>

#include "views/chunks.h"
#include "views/selection.h"

namespace whittle::inline views {
namespace {

// A view is made anew after it has gained, so its pieces get finer.
constexpr size_t kFewPieces = 16;
constexpr size_t kManyPieces = 4096;
constexpr size_t kSmallBinary = 256;  // bytes; each may have a test for each guess

size_t roundedUp(size_t total, size_t shares) { return (total + shares - 1) / shares; }

/// A file as chunks, and pieces of the other bytes. A chunk that goes without its body leaves the body.
class ChunkedFile {
 public:
  ChunkedFile(std::string_view bytes, const std::vector<Chunk>& chunks, size_t pieces)
      : bytes_(bytes), pieceSize_(roundedUp(bytes.size(), pieces)) {
    add(0, bytes.size(), chunks);
  }

  const PartEnds& ends() const { return ends_; }

  std::optional<std::string> write(const Kept& kept) const {
    std::string bytes;
    return append(0, parts_.size(), kept, bytes) ? std::optional(std::move(bytes)) : std::nullopt;
  }

 private:
  struct Part {
    std::string_view bytes;
    const Chunk* chunk = nullptr;
  };

  void addPieces(size_t begin, size_t end) {
    for (; begin < end; begin += pieceSize_) {
      parts_.push_back({bytes_.substr(begin, std::min(pieceSize_, end - begin))});
      ends_.push_back(parts_.size());
    }
  }

  void add(size_t begin, size_t end, const std::vector<Chunk>& chunks) {
    bool isInRun = false;
    for (const Chunk& chunk : chunks) {
      const std::string_view whole = bytes_.substr(chunk.begin, chunk.end - chunk.begin);
      if (isInRun && begin == chunk.begin && parts_.back().bytes.size() + whole.size() <= pieceSize_) {
        parts_.back().bytes = {parts_.back().bytes.data(), whole.data() + whole.size()};
        begin = chunk.end;
        continue;
      }
      addPieces(std::exchange(begin, chunk.end), chunk.begin);
      // Of many chunks, the small ones make up pieces, so that a coarse view takes few tests.
      isInRun = chunks.size() > kFewPieces && whole.size() <= pieceSize_;
      if (isInRun) {
        addPieces(chunk.begin, chunk.end);
        continue;
      }
      const size_t part = parts_.size();
      parts_.push_back({bytes_.substr(chunk.begin, chunk.lengthAt - chunk.begin), &chunk});
      ends_.push_back(0);
      add(chunk.bodyBegin, chunk.bodyEnd, chunk.inner);
      ends_[part] = parts_.size();
    }
    addPieces(begin, end);
  }

  /// False if a length would be negative.
  bool append(size_t first, size_t last, const Kept& kept, std::string& bytes) const {
    for (size_t part = first; part < last; part = ends_[part]) {
      const size_t begin = bytes.size();
      if (kept[part]) bytes += parts_[part].bytes;
      const size_t body = bytes.size();
      if (!append(part + 1, ends_[part], kept, bytes)) return false;
      const Chunk* chunk = parts_[part].chunk;
      if (!chunk || !kept[part]) continue;
      const auto size = static_cast<int64_t>(bytes.size() - body);
      if (size < chunk->uncounted) return false;
      bytes.insert(body, chunk->form.write(size - chunk->uncounted));
      if (const auto& checksum = chunk->checksum) {
        const size_t from = checksum->from == chunk->begin ? begin : bytes.size() - size;
        bytes += checksum->form.write(crcOf(std::string_view(bytes).substr(from)));
      }
      if (chunk->padded && size % 2 != 0) bytes += '\0';
    }
    return true;
  }

  std::string_view bytes_;
  size_t pieceSize_;
  std::vector<Part> parts_;
  PartEnds ends_;
};

View chunkView(std::string_view bytes, const std::shared_ptr<const ChunkReading>& reading, size_t pieces) {
  const auto file = std::make_shared<const ChunkedFile>(bytes, reading->chunks, pieces);
  return selectionOf(reading->chunks.empty() ? "blocks" : "lengths", bytes, file->ends(),
                     [file, reading](const Kept& kept) { return file->write(kept); });
}

size_t nonzeroIn(std::string_view bytes) { return bytes.size() - std::ranges::count(bytes, '\0'); }

/// Each part is a few of the bytes that are not zero yet.
View zeroView(std::string_view bytes) {
  const size_t nonzero = nonzeroIn(bytes);
  const size_t size = roundedUp(nonzero, kManyPieces);
  return selectionOf("zeros", bytes, flatParts(roundedUp(nonzero, size)), [=](const Kept& kept) {
    std::string left(bytes);
    size_t seen = 0;
    for (char& byte : left) {
      if (byte != 0 && !kept[seen++ / size]) byte = 0;
    }
    return left;
  });
}

std::string_view longestZerosIn(std::string_view bytes) {
  std::string_view longest;
  for (size_t begin = bytes.find('\0'); begin != std::string_view::npos;) {
    const size_t end = std::min(bytes.find_first_not_of('\0', begin), bytes.size());
    if (end - begin > longest.size()) longest = bytes.substr(begin, end - begin);
    begin = bytes.find('\0', end);
  }
  return longest;
}

/// Takes an integer for a length or an offset of which only this is known: it falls when zeros after it go.
void addLoneLengthView(std::string_view bytes, size_t at, IntegerForm form, Views& views) {
  constexpr size_t kShortestRun = 4;  // a shorter one is likely the rest of an integer
  const auto length = form.read(bytes, at);
  if (!length || length->first > bytes.size() || (form.width > 1 && length->first <= UINT8_MAX)) return;
  const auto [value, after] = *length;
  const std::string_view zeros = longestZerosIn(bytes.substr(after, value));
  if (zeros.size() < kShortestRun) return;
  const size_t sizes[] = {zeros.size() / 2, zeros.size() / 4, 1};
  const auto write = [=, value = value](const Kept& kept) {
    size_t gone = 0;
    for (size_t part = 0; part < kept.size(); ++part) gone += kept[part] ? 0 : sizes[part];
    std::string left(bytes);
    left.erase(zeros.data() - bytes.data(), gone);
    return left.replace(at, form.width, form.write(value - gone));
  };
  views.push_back(selectionOf("lengths", bytes, flatParts(std::size(sizes)), write));
}

}  // namespace

void addByteViews(std::string_view bytes, Medium medium, Views& views) {
  if (bytes.empty()) return;
  std::vector<std::shared_ptr<const ChunkReading>> readings;
  for (ChunkReading& reading : findChunks(bytes)) {
    if (reading.isSure || medium == Medium::Bytes || readings.empty())
      readings.push_back(std::make_shared<const ChunkReading>(std::move(reading)));
  }
  const bool isSure = !readings.empty() && readings[0]->isSure;
  if (isSure) views.push_back(chunkView(bytes, readings[0], kFewPieces));
  if (medium == Medium::Bytes)
    views.push_back(chunkView(bytes, std::make_shared<ChunkReading>(), kFewPieces));
  for (size_t i = isSure ? 1 : 0; i < readings.size(); ++i)
    views.push_back(chunkView(bytes, readings[i], kFewPieces));

  // All deletions from a run of zeros give the same few files, so after this they take few tests.
  const size_t nonzero = nonzeroIn(bytes);
  if (nonzero > 0 && (medium == Medium::Bytes || nonzero < bytes.size())) views.push_back(zeroView(bytes));
  if (isSure) views.push_back(chunkView(bytes, readings[0], kManyPieces));
  if (nonzero > kSmallBinary) return;
  for (size_t i = isSure ? 1 : 0; i < readings.size(); ++i)
    views.push_back(chunkView(bytes, readings[i], kSmallBinary));
  for (size_t at = bytes.find_first_not_of('\0'); at < bytes.size();
       at = bytes.find_first_not_of('\0', at + 1)) {
    addLoneLengthView(bytes, at, {1, false}, views);
    addLoneLengthView(bytes, at, {2, true}, views);
    addLoneLengthView(bytes, at, {2, false}, views);
    if (at > 0 && bytes[at - 1] == 0) addLoneLengthView(bytes, at - 1, {2, false}, views);
  }
}

}  // namespace whittle::inline views

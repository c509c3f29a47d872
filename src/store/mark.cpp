#include "store/mark.h"

#include <fcntl.h>

#include <array>
#include <ctime>
#include <fstream>

namespace whittle::inline store {
namespace {

// Files that users keep bear these marks, so a change of the hash needs a new version, beside this one.
constexpr uint64_t kMarkVersion = 1;
constexpr size_t kMarkBlockBytes = 4096;

}  // namespace

Mark::Mark(const std::filesystem::path& path, const Digest& job)
    : ofBlocks_(digestOf(path.filename().native(), mix(job.low, kMarkVersion)).low) {}

Mark& Mark::add(std::string_view bytes) {
  while (rest_.size() + bytes.size() >= kMarkBlockBytes) {
    const size_t missing = kMarkBlockBytes - rest_.size();
    ofBlocks_ = digestOf(rest_.append(bytes.substr(0, missing)), ofBlocks_).low;
    bytes.remove_prefix(missing);
    rest_.clear();
  }
  rest_.append(bytes);
  return *this;
}

bool Mark::addContentOf(const std::filesystem::path& path) {
  std::error_code isNoLink;
  if (const std::filesystem::path text = std::filesystem::read_symlink(path, isNoLink); !isNoLink) {
    add(text.native());
    return true;
  }
  std::ifstream file(path, std::ios::binary);
  for (std::array<char, kMarkBlockBytes> block{}; file;)
    add({block.data(), static_cast<size_t>(file.read(block.data(), block.size()).gcount())});
  return file.eof();
}

void Mark::putOn(const std::filesystem::path& path) const {
  timespec now{};
  ::clock_gettime(CLOCK_REALTIME_COARSE, &now);
  const long fraction = nanoseconds();
  const std::array<timespec, 2> times{
      {{.tv_nsec = UTIME_OMIT},
       {.tv_sec = now.tv_sec - (fraction > now.tv_nsec ? 1 : 0), .tv_nsec = fraction}}};
  ::utimensat(AT_FDCWD, path.c_str(), times.data(), AT_SYMLINK_NOFOLLOW);
}

// Never zero, which is what archives and coarse file systems give to all files.
long Mark::nanoseconds() const {
  constexpr uint64_t kOtherValues = 999'999'999;
  return static_cast<long>(1 + digestOf(rest_, ofBlocks_).low % kOtherValues);
}

}  // namespace whittle::inline store

#include "store/path_locks.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <chrono>
#include <thread>
#include <vector>

#include "base/digest.h"

namespace whittle::inline store {
namespace {

enum Use : uint8_t { kItself, kSomethingInIt };

/// By the identity of its folder, so that each spelling of a path gives the same offset.
off_t offsetOf(const std::filesystem::path& path, Use use) {
  struct stat folder {};
  ::stat(path.parent_path().c_str(), &folder);
  const uint64_t hash = digestOf(path.filename().native(), mix(mix(0, folder.st_dev), folder.st_ino)).low;
  return static_cast<off_t>((hash >> 3) * 2 + use);
}

struct flock byteAt(off_t offset, short type) {
  return {.l_type = type, .l_whence = SEEK_SET, .l_start = offset, .l_len = 1};
}

}  // namespace

PathLocks::PathLocks() : root_(::open("/", O_RDONLY | O_DIRECTORY | O_CLOEXEC)) {}

// A folder takes only shared locks. So a run first sets its own, and then looks for those of others.
bool PathLocks::take(const std::filesystem::path& path) {
  const auto hold = [&](off_t offset) {
    const struct flock lock = byteAt(offset, F_RDLCK);
    ::fcntl(root_.get(), F_OFD_SETLK, &lock);
  };
  const auto isHeld = [&](off_t offset) {
    struct flock lock = byteAt(offset, F_WRLCK);
    return ::fcntl(root_.get(), F_OFD_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
  };
  hold(offsetOf(path, kItself));
  std::vector<off_t> rivals{offsetOf(path, kItself), offsetOf(path, kSomethingInIt)};
  for (std::filesystem::path above = path.parent_path(); above.has_relative_path();
       above = above.parent_path()) {
    hold(offsetOf(above, kSomethingInIt));
    rivals.push_back(offsetOf(above, kItself));
  }
  // A run that was just killed may need a moment to finish its last Batch.
  constexpr std::chrono::milliseconds kPause(20);
  constexpr int kMostTries = 25;
  for (int tries = 0; tries < kMostTries; ++tries) {
    if (std::ranges::none_of(rivals, isHeld)) return true;
    std::this_thread::sleep_for(kPause);
  }
  return false;
}

}  // namespace whittle::inline store

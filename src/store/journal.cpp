#include "store/journal.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <array>
#include <chrono>
#include <cstring>
#include <fstream>
#include <sstream>
#include <thread>

#include "base/error.h"
#include "base/files.h"
#include "base/wording.h"

namespace whittle::inline store {
namespace {

struct stat statusOf(const Descriptor& file) {
  struct stat status {};
  ::fstat(file.get(), &status);
  return status;
}

/// Takes the lock otherwise. A run that was just killed may need a moment to finish its last Batch.
bool isHeldByAnother(const Descriptor& file) {
  constexpr std::chrono::milliseconds kPause(20);
  constexpr int kMostTries = 25;
  for (int tries = 0; tries < kMostTries; ++tries) {
    if (::flock(file.get(), LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) return false;
    std::this_thread::sleep_for(kPause);
  }
  return true;
}

/// A kill may have torn even its first line.
bool mayBeState(const Descriptor& file) {
  constexpr std::string_view kStart = "whittle-state ";
  std::array<char, kStart.size()> start{};
  const ssize_t count =
      S_ISREG(statusOf(file).st_mode) ? ::pread(file.get(), start.data(), start.size(), 0) : -1;
  return count >= 0 && kStart.starts_with(std::string_view(start.data(), count));
}

[[noreturn]] void refuseForeignState(const std::filesystem::path& path) {
  throw InputError(shownPath(path) + " is no resume state, and this run needs its name; move it away");
}

}  // namespace

Journal::Journal(std::filesystem::path path) : path_(std::move(path)) {
  const std::string folder = shownPath(path_.parent_path());
  std::error_code error;
  std::filesystem::create_directories(path_.parent_path(), error);
  // A run that ends between our open and our lock takes its file with it.
  do {
    file_ = Descriptor(::open(path_.c_str(), O_RDWR | O_CREAT | O_APPEND | O_NOFOLLOW | O_CLOEXEC, 0666));
    if (!file_.isOpen() && (errno == ELOOP || errno == EISDIR)) refuseForeignState(path_);
    if (!file_.isOpen()) {
      throw InputError("cannot write results to " + folder + ": " +
                       (error ? error.message() : std::strerror(errno)) + "; see --output-dir");
    }
    if (isHeldByAnother(file_)) {
      throw InputError("another run is writing the same result in " + folder +
                       "; stop it, or choose another --output-dir");
    }
  } while (statusOf(file_).st_nlink == 0);
  if (!mayBeState(file_)) refuseForeignState(path_);
}

Journal::~Journal() {
  if (statusOf(file_).st_size == 0) ::unlink(path_.c_str());
}

std::optional<SavedState> Journal::recover() {
  if (statusOf(file_).st_size == 0) return std::nullopt;
  std::ostringstream text;
  text << std::ifstream(path_, std::ios::binary).rdbuf();
  try {
    SavedState state = parseState(text.view());
    truncate(state.soundBytes);
    return state;
  } catch (const InputError& error) {
    throw InputError(shownPath(path_) + ": " + error.what() + "; delete it to go on from the result alone");
  }
}

void Journal::restart(const Fingerprint& fingerprint, const TestTraits& traits) {
  truncate(0);
  append(stateHead(fingerprint, traits));
}

void Journal::record(const TestTraits& traits) { append(stateLine(traits)); }

void Journal::record(const Digest& key, const Verdict& verdict) { append(stateLines(key, verdict)); }

void Journal::truncate(size_t size) {
  if (::ftruncate(file_.get(), static_cast<off_t>(size)) != 0) throwErrno("cannot write " + shownPath(path_));
}

void Journal::append(std::string_view text) {
  constexpr std::chrono::seconds kSyncPeriod(1);
  const size_t size = statusOf(file_).st_size;
  retryForRoom(
      [&] {
        if (!file_.writeAll(text)) throwErrno("cannot write " + shownPath(path_));
      },
      [&] { truncate(size); });
  // A power cut may cost the last few outcomes, but not the head, without which the rest means nothing.
  if (size > 0 && std::chrono::steady_clock::now() - syncedAt_ < kSyncPeriod) return;
  ::fdatasync(file_.get());
  syncedAt_ = std::chrono::steady_clock::now();
}

}  // namespace whittle::inline store
